package dev.hedgerow.job;

import java.util.function.Supplier;

/** Code that handles a table words its errors for {@code /observations}. This moves them to where the table stands. */
public final class Relocation {
    private static final String USUAL = "/observations";

    private Relocation() {}

    /** @param subject starts each message; empty for none */
    public static <T> T of(String path, String subject, Supplier<T> work) {
        try {
            return work.get();
        } catch (Rejection rejection) {
            boolean moves = rejection.path().startsWith(USUAL);
            throw new Rejection(
                    rejection.code(),
                    moves ? path + rejection.path().substring(USUAL.length()) : rejection.path(),
                    subject + rejection.getMessage());
        }
    }
}
