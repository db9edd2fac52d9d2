package dev.hedgerow.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares a result with one that a release wrote. Today's may have more fields, and never fewer. */
public final class ReleasedResults {
    /** Effort and wording may change, as long as each field stays and keeps its JSON type. */
    private static final Pattern FREE = Pattern.compile("/(seconds|iterations|gap|work/\\w+|warnings|error/message"
            + "|claim/(label|statement|notes|proof|remedies/\\d+/advice))");

    /** With estimated constraints, these are settled only to the gap of 1e-6. */
    private static final Pattern OBJECTIVES = Pattern.compile("/(objective|bound)");

    /** These then move by about the root of the gap, as a share of the largest number in their object. */
    private static final Pattern VECTORS =
            Pattern.compile("(/plugIn)?/solution|/coefficients|.*/boundCoefficients|/plugIn/breaches");

    /** So do these, as a share of their own size. */
    private static final Pattern SCALARS = Pattern.compile("/expected|/plugIn/(expected|objective)"
            + "|/binding/[^/]+/shadowPrice|/estimatedConstraints/[^/]+/(expected|(lower|upper)/worst)");

    private static final Pattern SIDE_COEFFICIENTS =
            Pattern.compile("/estimatedConstraints/([^/]+)/(lower|upper)/boundCoefficients/[^/]+");

    private static final double USUAL_TOLERANCE = 1e-6;
    private static final double OBJECTIVE_TOLERANCE = 3e-6;
    private static final double PLAN_TOLERANCE = 1e-3;

    /** The highest confidence has three decimals, and the last may differ by one. */
    private static final double CONFIDENCE_TOLERANCE = 1.5e-3;

    private final JsonNode whole;
    private final boolean exact;

    private ReleasedResults(JsonNode whole, boolean exact) {
        this.whole = whole;
        this.exact = exact;
    }

    /** For a result that was only stored or read: every number and sentence is as the release wrote it. */
    public static void assertKeptWhole(JsonNode released, JsonNode today) {
        new ReleasedResults(released, true).compare(released, today, "");
    }

    /** For a request that was solved again. */
    public static void assertAnsweredAlike(JsonNode released, JsonNode today) {
        new ReleasedResults(released, false).compare(released, today, "");
        assertThat(today.path("warnings").findValuesAsText("code"))
                .containsAll(released.path("warnings").findValuesAsText("code"));
    }

    private void compare(JsonNode released, JsonNode today, String path) {
        assertThat(today.getNodeType()).as(path).isEqualTo(released.getNodeType());
        if (!exact && (FREE.matcher(path).matches() || isOfSlackSide(path))) {
            return;
        }
        if (released.isNumber()) {
            assertThat(today.asDouble())
                    .as(path)
                    .isCloseTo(released.asDouble(), within(exact ? 0 : tolerance(released, path) + 1e-12));
        } else if (released.isArray()) {
            assertThat(today).as(path).hasSameSizeAs(released);
            for (int i = 0; i < released.size(); i++) {
                compare(released.get(i), today.get(i), path + "/" + i);
            }
        } else if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            compare(field.getValue(), today.path(field.getKey()), path + "/" + field.getKey()));
        } else {
            assertThat(today).as(path).isEqualTo(released);
        }
    }

    /** A side that does not bind has no weight in an LP proof, so any point of its region will do. */
    private boolean isOfSlackSide(String path) {
        Matcher side = SIDE_COEFFICIENTS.matcher(path);
        return side.matches()
                && whole.has("binding")
                && !whole.path("binding")
                        .path(side.group(1))
                        .path("side")
                        .asText()
                        .equals(side.group(2));
    }

    private double tolerance(JsonNode number, String path) {
        double size = Math.abs(number.asDouble());
        if (!whole.has("estimatedConstraints")) {
            return USUAL_TOLERANCE * size;
        }
        if (path.equals("/obstacle/highestConfidence")) {
            return CONFIDENCE_TOLERANCE;
        }
        if (OBJECTIVES.matcher(path).matches()) {
            return OBJECTIVE_TOLERANCE * size;
        }
        String parent = path.substring(0, path.lastIndexOf('/'));
        if (VECTORS.matcher(parent).matches()) {
            for (JsonNode entry : whole.at(parent)) {
                size = Math.max(size, Math.abs(entry.asDouble()));
            }
            return PLAN_TOLERANCE * size;
        }
        return (SCALARS.matcher(path).matches() ? PLAN_TOLERANCE : USUAL_TOLERANCE) * size;
    }
}
