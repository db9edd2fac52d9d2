package dev.hedgerow.job;

import java.util.function.Supplier;
import java.util.regex.Matcher;

/** Code that handles a table words its errors for {@code /observations}. This moves them to where the table stands. */
public final class Relocation {

    private Relocation() {}

    /** @param subject starts each message; empty for none */
    public static <T> T of(String path, String subject, Supplier<T> work) {
        try {
            return work.get();
        } catch (Rejection rejection) {
            String moved = rejection.path().replaceFirst("^/(observations|samples)", Matcher.quoteReplacement(path));
            throw new Rejection(rejection.code(), moved, subject + rejection.getMessage());
        }
    }
}
