package dev.hedgerow.format.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import java.io.Reader;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Input without an end is refused when it crosses a limit. */
class EndlessModelTest {
    @Test
    void aLineOrAName() {
        assertRefused("NAME ", i -> "a", "characters in a line");
        assertRefused("min\n ", i -> "a", "characters in a name");
    }

    @Test
    void names() {
        assertRefused("ROWS\n", i -> " N r" + i + "\n", "variables and constraints");
        assertRefused("min\n", i -> "+ " + "x".repeat(5000) + i, "characters in all names");
    }

    @Test
    void entries() {
        assertRefused("min\nst\n", i -> "+x", "coefficients");
    }

    private static void assertRefused(String head, IntFunction<String> piece, String cause) {
        Reader endless = new Reader() {
            private String text = head;
            private int position;
            private int pieces;

            @Override
            public int read(char[] buffer, int offset, int length) {
                if (position == text.length()) {
                    text = piece.apply(pieces++);
                    position = 0;
                }
                int count = Math.min(length, text.length() - position);
                text.getChars(position, position + count, buffer, offset);
                position += count;
                return count;
            }

            @Override
            public void close() {}
        };
        assertThatThrownBy(() -> ModelFormat.detect(endless))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        Rejection.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.TOO_LARGE));
    }
}
