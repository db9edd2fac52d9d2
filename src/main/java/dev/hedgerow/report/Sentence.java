package dev.hedgerow.report;

import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A paragraph. Where it has a remedy, the dashboard adds a button that runs the job again with it.
 *
 * @param code that of the warning which it states; else empty
 * @param remedy the method's settings to change
 */
public record Sentence(Emphasis emphasis, String text, String code, Map<String, Object> remedy)
        implements Section.Block {
    private static final Pattern WRAPPED_LINE = Pattern.compile("\\S.{0,109}(?=\\s|$)|\\S+");

    /** Muted text explains its section, and is wrapped in a terminal. */
    public enum Emphasis {
        STRONG,
        PLAIN,
        MUTED;

        public Sentence of(String text) {
            return new Sentence(this, text, "", Map.of());
        }
    }

    static Sentence of(Emphasis emphasis, Warning warning) {
        return new Sentence(
                emphasis, warning.message() + " (" + warning.code() + ")", warning.code(), warning.remedy());
    }

    @Override
    public Stream<String> lines() {
        String worded = Words.printable(Advice.FLAGS.word(text));
        return emphasis == Emphasis.MUTED
                ? WRAPPED_LINE.matcher(worded).results().map(MatchResult::group)
                : Stream.of(worded);
    }

    @Override
    public String html() {
        return Html.text("p", Words.of(emphasis), Advice.FLAGS.word(text));
    }

    @Override
    public Map<String, Object> json() {
        return Map.of("sentence", new Sentence(emphasis, Advice.LABELS.word(text), code, remedy));
    }
}
