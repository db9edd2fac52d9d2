package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * The evidence for a constraint whose coefficients were measured.
 *
 * @param evidence observations or samples
 * @param method its own settings for fit and region; null to take the request's. The confidence, the search and
 *     {@code within} are always the request's.
 */
@Api
public record EstimatedConstraint(
        Evidence evidence, @Nullable Method method) {
    public EstimatedConstraint {
        if (evidence.rows().isEmpty()) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/estimatedConstraints",
                    "An estimated constraint needs observations or samples.");
        }
    }

    public static EstimatedConstraint of(Evidence evidence) {
        return new EstimatedConstraint(evidence, null);
    }
}
