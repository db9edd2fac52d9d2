package dev.hedgerow.cli;

import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.bytes.Sources;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.solve.Request;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One job of a command line: a request or model file, with the flags that change it. It can be read once. */
final class Input {
    static final String STANDARD_INPUT = "-";

    private final String file;
    private final boolean modelOnly;
    private final List<Attachment> attachments;
    private final Map<String, Object> changes;
    private @Nullable String statedId;

    /** A further file, and its part in the request. */
    record Attachment(String file, BiConsumer<RequestDraft, InputStream> part) {}

    Input(String file, boolean modelOnly, List<Attachment> attachments, Map<String, Object> changes) {
        this.file = file;
        this.modelOnly = modelOnly || hasExtension("mps|lp");
        this.attachments = attachments;
        this.changes = changes;
    }

    /** The flag's id, else the request's once it has been read, else the file's name without its extension. */
    String id() {
        if (changes.get("id") instanceof String flag && RequestReader.isUsableId(flag)) {
            return flag;
        }
        if (statedId != null) {
            return statedId;
        }
        String stem = file.replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("(?i)\\.gz$", "")
                .replaceFirst("(?<=.)\\.[^.]*$", "");
        return file.equals(STANDARD_INPUT) ? "stdin" : RequestReader.isUsableId(stem) ? stem : "request";
    }

    /** The request, which always has an id. A file that cannot be read is a {@link Rejection} too. */
    Request request() {
        return request(new RequestDraft(), false);
    }

    /** The same, with its tables' dates. */
    Request datedRequest() {
        RequestDraft draft = new RequestDraft();
        draft.keepDates();
        return request(draft, false);
    }

    private Request request(RequestDraft draft, boolean toSend) {
        try {
            Request request = withFile(file, source -> attach(read(draft, source, toSend), 0));
            statedId = request.id();
            return request.withId(id());
        } finally {
            statedId = draft.id();
        }
    }

    /** The request as a message. A request file that no flag changes is passed on byte for byte, unchecked. */
    byte[] message() {
        byte[] message;
        if (modelOnly || !attachments.isEmpty() || !changes.isEmpty()) {
            RequestDraft draft = new RequestDraft();
            message = RequestJson.write(request(draft, true), draft.modelSource());
        } else {
            message = withFile(file, source -> source.readNBytes(Capacity.REQUEST_BYTES + 1));
            statedId = RequestReader.idOf(message);
        }
        RequestReader.requireMessageSize(message.length);
        return message;
    }

    private RequestDraft read(RequestDraft draft, BufferedInputStream source, boolean toSend) throws IOException {
        if (hasExtension("csv|tsv|xlsx")) {
            String message = Words.quote(file) + " is a table; give it with --data, and the model with --model.";
            throw new Rejection(ErrorCode.INVALID_REQUEST, "", message);
        }
        if (!modelOnly) {
            draft.read(source);
        } else if (hasExtension("json") || Sources.looksLikeJson(source)) {
            draft.readModel(source);
        } else {
            draft.readModelText(Sources.text(source), toSend);
        }
        return draft;
    }

    private boolean hasExtension(String choices) {
        return file.matches("(?is).*\\.(" + choices + ")(\\.gz)?");
    }

    /** Tables are read when the request is built, so all their files stay open until then. */
    private Request attach(RequestDraft draft, int done) {
        if (done == attachments.size()) {
            draft.amend(changes);
            return draft.build();
        }
        Attachment next = attachments.get(done);
        return withFile(next.file(), source -> {
            next.part().accept(draft, source);
            return attach(draft, done + 1);
        });
    }

    private interface Reading<T> {
        T from(BufferedInputStream source) throws IOException;
    }

    private static <T> T withFile(String name, Reading<T> reading) {
        try {
            if (name.equals(STANDARD_INPUT)) {
                return reading.from(Sources.unpacked(System.in, ""));
            }
            Path path = Path.of(name);
            Capacity.require(Files.size(path), Capacity.FILE_BYTES, "", "bytes in " + Words.quote(name));
            try (InputStream source = Files.newInputStream(path)) {
                return reading.from(Sources.unpacked(source, ""));
            }
        } catch (NoSuchFileException e) {
            throw unreadable(name, "there is no such file");
        } catch (AccessDeniedException e) {
            throw unreadable(name, "permission denied");
        } catch (UncheckedIOException e) {
            throw unreadable(name, cause(Objects.requireNonNull(e.getCause())));
        } catch (IOException | InvalidPathException e) {
            throw unreadable(name, cause(e));
        }
    }

    private static @Nullable String cause(Exception failure) {
        return failure instanceof EOFException || failure instanceof ZipException
                ? "its gzip data is cut short or damaged"
                : failure.getMessage();
    }

    private static Rejection unreadable(String name, @Nullable String cause) {
        return new Rejection(ErrorCode.INVALID_REQUEST, "", "Cannot read \"" + name + "\": " + cause + ".");
    }
}
