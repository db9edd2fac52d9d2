package dev.hedgerow.report;

import dev.hedgerow.format.RequestOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Words advice for a front end. Below the front ends, a message names settings as a request does, between backticks:
 * {@code `response`}, or {@code `region: bootstrap, scheme: pairs`}. This is the one place that turns them into flags or labels.
 */
public enum Advice {
    /** {@code --region bootstrap --scheme pairs} */
    FLAGS(" ") {
        @Override
        String setting(String name, @Nullable String value) {
            String flag = "--"
                    + FILE_FLAGS.getOrDefault(
                            name, name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT));
            return value == null || value.equals("true") ? flag : flag + " " + value;
        }
    },

    /** {@code “Region: Bootstrap” and “Resample: Whole rows (pairs)”}, as the dashboard's form has them. */
    LABELS(" and ") {
        @Override
        String setting(String name, @Nullable String value) {
            Optional<RequestOption> option = RequestOption.all().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst();
            String choice = value == null || value.equals("true")
                    ? ""
                    : ": " + option.map(each -> each.choices().get(value)).orElse(value);
            return "\u201c" + option.map(RequestOption::label).orElse(name) + choice + "\u201d";
        }
    };

    private static final Map<String, String> FILE_FLAGS =
            Map.of("observations", "data", "estimatedConstraints", "constraint-data");

    /** Users' names stand in double quotes, and are passed over. */
    private static final Pattern MENTION =
            Pattern.compile("\"[^\"]*\"|`([a-z][A-Za-z]*(?:: [\\w.]+)?(?:, [a-z][A-Za-z]*: [\\w.]+)*)`");

    private final String joint;

    Advice(String joint) {
        this.joint = joint;
    }

    /** The text, with each mention of settings worded for this front end. */
    public String word(String text) {
        return MENTION.matcher(text)
                .replaceAll(match ->
                        Matcher.quoteReplacement(match.group(1) == null ? match.group() : settings(match.group(1))));
    }

    private String settings(String mention) {
        return Arrays.stream(mention.split(", "))
                .map(each -> each.split(": "))
                .map(parts -> setting(parts[0], parts.length > 1 ? parts[1] : null))
                .collect(Collectors.joining(joint));
    }

    abstract String setting(String name, @Nullable String value);
}
