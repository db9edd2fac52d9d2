package dev.hedgerow.format;

import dev.hedgerow.format.bytes.Sources;
import dev.hedgerow.format.table.Tables;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A request's {@code baseline} while it is read. A file waits until the model's variables are known. */
final class BaselineDraft {
    private static final String PATH = "/baseline";

    private @Nullable Baseline stated;
    private @Nullable InputStream file;

    void read(JsonInput in) {
        file = null;
        stated = in.isText()
                ? new Baseline(in.choice(new Baseline.Source[] {Baseline.Source.MEAN, Baseline.Source.LAST}), Map.of())
                : Baseline.of(in.map(in::number));
    }

    void useFile(InputStream amounts) {
        stated = null;
        file = amounts;
    }

    boolean needsOrder() {
        return Baseline.LAST.equals(stated);
    }

    @Nullable
    Baseline build(LinearProgram model, Consumer<Warning> warnings) {
        if (file == null) {
            return stated;
        }
        BufferedInputStream source = new BufferedInputStream(file);
        try {
            if (!Sources.looksLikeJson(source)) {
                return Baseline.of(Tables.readAmounts(source, model.names(), warnings));
            }
            JsonInput.parse(source, PATH, this::read, unused -> {});
            return stated;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Rejection rejection) {
            throw new Rejection(ErrorCode.INVALID_REQUEST, PATH, "In the baseline's file: " + rejection.getMessage());
        }
    }
}
