package dev.hedgerow.job;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of a result should know.
 *
 * @param code stable, for programs
 * @param message the facts and what to try, for people. It names settings as a request does, between backticks.
 * @param doubt whether it puts the claim in doubt
 * @param remedy the settings of {@code method} that answer it; empty if none would
 * @param constraint the estimated constraint whose table it is about; null for the objective's table, or the whole job
 */
@Api
public record Warning(
        String code,
        String message,
        boolean doubt,
        Map<String, Object> remedy,
        @Nullable String constraint) {
    /** A message of an earlier release has only a code and a text, and the code gives the rest. */
    public Warning {
        doubt |= Concern.of(code).filter(concern -> concern.doubt).isPresent();
        remedy =
                Collections.unmodifiableMap(new LinkedHashMap<>(Objects.requireNonNullElse(remedy, usualRemedy(code))));
    }

    /** With the message as it is, and the code's usual remedy. */
    public Warning(String code, String message) {
        this(code, message, false, usualRemedy(code), null);
    }

    /** States the facts, and advises the code's usual remedy. */
    public static Warning of(String code, String facts) {
        return of(code, facts, usualRemedy(code));
    }

    /** States the facts, and advises these settings. */
    public static Warning of(String code, String facts, Map<String, Object> remedy) {
        return new Warning(code, facts + advice(remedy), false, remedy, null);
    }

    /** Those of the warnings that put the claim in doubt, in the order in which to mend them. */
    public static List<Warning> doubts(List<Warning> warnings) {
        return warnings.stream()
                .filter(Warning::doubt)
                .sorted(Comparator.comparingInt(
                        each -> Concern.of(each.code()).map(Concern::ordinal).orElse(Integer.MAX_VALUE)))
                .toList();
    }

    /** The message without its advice on settings. */
    public String facts() {
        String advice = advice(remedy);
        return message.endsWith(advice) ? message.substring(0, message.length() - advice.length()) : message;
    }

    /** The remedy as a message names it, between backticks. */
    public String settings() {
        return settings(remedy);
    }

    /** The same warning about this estimated constraint, whose name then starts the message. */
    public Warning concerning(String name) {
        return new Warning(code, Words.inConstraint(name) + message, doubt, remedy, name);
    }

    private static String advice(Map<String, Object> remedy) {
        return remedy.isEmpty() ? "" : " Try " + settings(remedy) + ".";
    }

    private static String settings(Map<String, Object> remedy) {
        return remedy.entrySet().stream()
                .map(setting -> setting.getKey() + ": " + setting.getValue())
                .collect(Collectors.joining(", ", "`", "`"));
    }

    private static Map<String, Object> usualRemedy(String code) {
        return Concern.of(code).map(concern -> concern.remedy).orElse(Map.of());
    }
}
