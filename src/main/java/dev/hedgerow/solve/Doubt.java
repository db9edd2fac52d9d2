package dev.hedgerow.solve;

import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Within;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The warnings that undermine a guarantee, by their codes, each with the settings that answer it. */
enum Doubt {
    EXTRAPOLATION("It rests on amounts that were never tried.", "within", "hull"),
    NONLINEAR(
            "The outcome is no straight line in the amounts; give each stretch of the curve a column.",
            "within",
            "hull"),
    AUTOCORRELATED("The rows follow one another, and so say less than they seem to.", "errors", "ar1"),
    NONZERO_MEAN("The data call for an intercept.", "intercept", true),
    HETEROSCEDASTIC("The errors' size changes with the decision.", "region", "bootstrap", "scheme", "pairs"),
    TIES("Many rows lie exactly on the fit.", "estimator", "ls"),
    UNCALIBRATED("The published formulas are not calibrated.", "formulas", "calibrated"),
    SMALL_GROUPS("The groups are too small for lad to tell their fixed parts.", "estimator", "ls"),
    SHARED_TIMES("Rows that share a date are not one series. Name their group column with --groups."),
    TIME_ORDER("The rows may not be in time order. Name their time column with --time."),
    MISSING_COLUMN("A variable may lack its column. Add it, or confirm the model's coefficient with --known."),
    MISSING_MARK("A number in the table may stand for a missing value. Empty those cells."),
    SUSPECT_ROWS("A row of the table may be a total. Delete it if it is.");

    @SuppressWarnings("ImmutableEnumChecker") // Never changed after the constructor.
    private final Map<String, Object> settings = new LinkedHashMap<>();

    private final String cause;

    Doubt(String cause, Object... namesAndValues) {
        this.cause = cause;
        for (int k = 0; k < namesAndValues.length; k += 2) {
            settings.put((String) namesAndValues[k], namesAndValues[k + 1]);
        }
    }

    static List<Doubt> among(List<Warning> warnings) {
        return Arrays.stream(values())
                .filter(doubt -> warnings.stream().map(Warning::code).anyMatch(Words.of(doubt)::equals))
                .toList();
    }

    /** Settings that are in force already are no remedy. */
    Claim.Remedy remedy(Method used) {
        if (settings.isEmpty() || (settings.containsKey("within") && used.within() == Within.HULL)) {
            return new Claim.Remedy(Words.of(this), cause, Map.of());
        }
        String flags = settings.entrySet().stream()
                .map(setting -> "--" + setting.getKey()
                        + (setting.getValue() instanceof Boolean ? "" : " " + setting.getValue()))
                .collect(Collectors.joining(" "));
        return new Claim.Remedy(Words.of(this), cause + " Try " + flags + ".", Collections.unmodifiableMap(settings));
    }
}
