package dev.hedgerow.service.http;

import dev.hedgerow.format.ModelSource;
import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.bytes.Sources;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.method.Limits;
import dev.hedgerow.service.kafka.Envelope;
import dev.hedgerow.solve.Footprint;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Solver;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that has been checked and is ready for Kafka. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
record Upload(@Nullable String id, byte[] message) {
    private static final byte[] NONE = {};

    /** A table seldom packs more tightly than by this factor. */
    private static final int PACKING = 20;
    /** Each takes at least four bytes of a message, as in "1.0,". */
    private static final int MOST_NUMBERS = Capacity.REQUEST_BYTES / 4;

    private static final long CHECKED_FOOTPRINT = 8 << 20;
    private static final Limits CHECK_LIMITS = new Limits(0.5, 0.5);

    /** A request alone is passed on byte for byte. Throws a {@link Rejection} as a worker would. */
    static Upload of(Map<String, byte[]> parts) {
        byte[] request = parts.get(Body.REQUEST);
        if (request != null && parts.size() == 1) {
            return new Upload(
                    checked(RequestReader.read(Envelope.open(request))).id(), request);
        }
        return assemble(parts);
    }

    /** About how many bytes there are to read. A gzip file or a workbook may be small and still large to read. */
    static int size(Map<String, byte[]> parts) {
        long bytes = parts.values().stream()
                .mapToLong(part -> part.length > 1 && (part[0] == 0x1f || (part[0] == 'P' && part[1] == 'K'))
                        ? (long) PACKING * part.length
                        : part.length)
                .sum();
        return (int) Math.min(bytes, Capacity.REQUEST_BYTES);
    }

    static RequestDraft draft(Map<String, byte[]> parts) {
        if (parts.getOrDefault(Body.DATA, NONE).length > 0 && parts.getOrDefault(Body.SAMPLES, NONE).length > 0) {
            throw new Rejection(ErrorCode.INVALID_REQUEST, "/samples", "Send data or samples, not both.");
        }
        RequestDraft draft = new RequestDraft();
        byte[] model = parts.get(Body.MODEL);

        byte[] fields = parts.get(Body.REQUEST);
        if (model != null) {
            readModel(draft, unpacked(model, "/model"));
        }
        if (fields != null && fields.length > 0) {
            draft.read(new ByteArrayInputStream(fields));
        }
        parts.forEach((name, file) -> attach(draft, name, file));
        return draft;
    }

    private static Upload assemble(Map<String, byte[]> parts) {
        RequestDraft draft = draft(parts);
        return of(LeftOutColumns.excused(draft.build(), parts.get(Body.LEFT_OUT)), draft.modelSource());
    }

    static Upload of(Request unchecked, @Nullable ModelSource source) {
        Request request = checked(unchecked);
        // A workbook can hold far more numbers than a message, and writing them to find that out takes memory.
        long numbers = request.tables().stream()
                .mapToLong(table -> (long) table.rowCount() * table.columns().size())
                .sum();
        Capacity.require(numbers, MOST_NUMBERS, "/observations", "numbers in the tables that are sent");
        byte[] message = RequestJson.write(request, source);
        RequestReader.requireMessageSize(message.length);
        return new Upload(request.id(), message);
    }

    private static void attach(RequestDraft draft, String part, byte[] file) {
        // A browser sends an empty part for a file that was not chosen.
        switch (file.length == 0 ? "" : part) {
            case Body.DATA -> draft.useTable(unpacked(file, "/observations"));
            case Body.SAMPLES -> draft.useSamples(unpacked(file, "/samples"));
            case Body.BASELINE -> draft.useBaseline(unpacked(file, "/baseline"));
            case Body.MODEL, Body.REQUEST, Body.LEFT_OUT, "" -> {}
            default -> {
                String encoded = part.substring(part.indexOf('.') + 1).replace("+", "%2B");
                String name =
                        URLDecoder.decode(encoded.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
                boolean samples = part.startsWith(Body.CONSTRAINT_SAMPLES);
                draft.useConstraintTable(name, samples, unpacked(file, "/estimatedConstraints"));
            }
        }
    }

    private static void readModel(RequestDraft draft, BufferedInputStream file) {
        try {
            if (Sources.looksLikeJson(file)) {
                draft.readModel(file);
            } else {
                draft.readModelText(Sources.text(file), true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BufferedInputStream unpacked(byte[] file, String path) {
        try {
            byte[] content =
                    Sources.unpacked(new ByteArrayInputStream(file), path).readNBytes(Capacity.REQUEST_BYTES + 1);
            Capacity.require(content.length, Capacity.REQUEST_BYTES, path, "bytes in an unpacked file");
            return new BufferedInputStream(new ByteArrayInputStream(content));
        } catch (IOException e) {
            throw new Rejection(ErrorCode.INVALID_REQUEST, path, "The file's gzip data is cut short or damaged.");
        }
    }

    /**
     * Some faults, such as a misspelt or collinear column, show only in the fit. So a small job is fitted here, for a
     * moment at most. A large one gets such a rejection as its result.
     */
    private static Request checked(Request request) {
        if (Footprint.of(request).heapBytes() <= CHECKED_FOOTPRINT) {
            new Solver().check(request.withLimits(CHECK_LIMITS));
        }
        return request;
    }
}
