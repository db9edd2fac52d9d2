package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import java.util.Optional;

/** What is known of the coefficients that the model does not state. */
@Api
public sealed interface Evidence permits Observations, Estimate, Samples {
    /** What to do with each kind of evidence. A new kind adds a method here, so the compiler finds all who must know. */
    interface Cases<T> {
        T observations(Observations table);

        T estimate(Estimate estimate);

        T samples(Samples samples);
    }

    <T> T match(Cases<T> cases);

    /** Its table, if it has one. */
    default Optional<Observations> rows() {
        return match(new Cases<>() {
            @Override
            public Optional<Observations> observations(Observations table) {
                return Optional.of(table);
            }

            @Override
            public Optional<Observations> estimate(Estimate estimate) {
                return Optional.empty();
            }

            @Override
            public Optional<Observations> samples(Samples samples) {
                return Optional.of(samples.table());
            }
        });
    }
}
