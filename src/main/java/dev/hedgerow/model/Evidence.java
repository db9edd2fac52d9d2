package dev.hedgerow.model;

import dev.hedgerow.job.Api;

/** What is known of the coefficients that the model does not state. */
@Api
public sealed interface Evidence permits Observations, Estimate {
    /** What to do with each kind of evidence. A new kind adds a method here, so the compiler finds all who must know. */
    interface Cases<T> {
        T observations(Observations table);

        T estimate(Estimate estimate);
    }

    <T> T match(Cases<T> cases);
}
