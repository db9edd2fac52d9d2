package dev.hedgerow.evidence;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import java.util.Map;

/** What a smooth fit needs of the settings and the table. */
final class SmoothShape {
    private static final int FEWEST_FREEDOMS = 5;

    private SmoothShape() {}

    /** The settings as used. A curve has no part of its own beside the fixed part, and nothing shows where it goes beyond the rows. */
    static Method settle(Method asked) {
        require(asked.estimator() == Estimator.LS, "estimator", "ls");
        require(asked.region() == RegionKind.F, "region", "f");
        require(asked.formulas() == Formulas.CALIBRATED, "formulas", "calibrated");
        return asked.toBuilder()
                .target(asked.target() == Target.NEXT ? Target.NEXT : Target.TOTAL)
                .within(asked.within() == Within.ANYWHERE ? Within.RANGE : asked.within())
                .build();
    }

    /** Rejects a table that cannot carry a smooth fit. */
    static void requireEnough(Map<String, double[]> amounts, int rows) {
        if (amounts.size() > Capacity.SMOOTH_AMOUNTS) {
            throw new Rejection(
                    ErrorCode.TOO_LARGE,
                    "/method/shape",
                    "A smooth fit takes at most " + Capacity.SMOOTH_AMOUNTS + " estimated amounts, and this table has "
                            + amounts.size() + ". List some in `known`, or try `shape: linear`.");
        }
        if (rows < 2 * (amounts.size() + 1)) {
            throw tooFew("of " + Text.count(amounts.size(), "amount"), 2 * (amounts.size() + 1), rows);
        }
        amounts.forEach((name, column) -> {
            if (Vectors.squaresAboutMean(column) == 0) {
                throw new Rejection(
                        ErrorCode.COLLINEAR_OBSERVATIONS,
                        "/observations",
                        "Column " + Words.quote(name)
                                + " is the same in every row, so the table says nothing of its curve."
                                + " Add rows where it varies, or state its cost in the model and list it in `known`.");
            }
        });
    }

    static void requireFreedom(int freedom, int rows) {
        if (freedom < FEWEST_FREEDOMS) {
            throw tooFew(
                    "with " + Text.count(rows - freedom, "straight-line effect"),
                    rows - freedom + FEWEST_FREEDOMS,
                    rows);
        }
    }

    private static Rejection tooFew(String what, int needed, int rows) {
        return new Rejection(
                ErrorCode.TOO_FEW_OBSERVATIONS,
                "/observations",
                "A smooth fit " + what + " takes at least " + needed + " rows, and the table has " + rows
                        + ". Add rows, or try `shape: linear`.");
    }

    private static void require(boolean holds, String setting, String value) {
        if (!holds) {
            throw new Rejection(
                    ErrorCode.UNSUPPORTED,
                    "/method/" + setting,
                    "`shape: smooth` takes `" + setting + ": " + value
                            + "`. It allows for outliers and uneven errors by itself, so leave `" + setting + "` out.");
        }
    }
}
