package dev.hedgerow.solve;

import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The warnings that undermine a guarantee, by their codes, each with the settings that answer it. */
enum Doubt {
    NONZERO_MEAN("The data call for an intercept.", "intercept", true),
    HETEROSCEDASTIC("The errors' size changes with the decision.", "region", "bootstrap", "scheme", "pairs"),
    TIES("Many rows lie exactly on the fit.", "estimator", "ls"),
    UNCALIBRATED("The published formulas are not calibrated.", "formulas", "calibrated");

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

    Claim.Remedy remedy() {
        String flags = settings.entrySet().stream()
                .map(setting -> "--" + setting.getKey()
                        + (setting.getValue() instanceof Boolean ? "" : " " + setting.getValue()))
                .collect(Collectors.joining(" "));
        return new Claim.Remedy(Words.of(this), cause + " Try " + flags + ".", Collections.unmodifiableMap(settings));
    }
}
