package dev.hedgerow.report;

import dev.hedgerow.job.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes markup in which users' words stay text. */
public final class Html {
    private Html() {}

    public static String text(String tag, String classes, String text) {
        return element(tag, classes, escape(text));
    }

    static String element(String tag, String classes, String markup) {
        return "<" + tag + (classes.isEmpty() ? "" : " class=\"" + classes + "\"") + ">" + markup + "</" + tag + ">";
    }

    static <T> String join(List<T> parts, Function<T, String> markup) {
        return parts.stream().map(markup).collect(Collectors.joining("\n"));
    }

    static String escape(String text) {
        String safe = Words.printable(text).replace("&", "&amp;");
        return safe.replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
    }
}
