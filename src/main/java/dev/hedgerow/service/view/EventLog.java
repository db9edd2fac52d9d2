package dev.hedgerow.service.view;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The events of one request, framed once as server-sent events for all who watch it. Readers pull at their own pace,
 * so none has a queue. Only the latest run is kept, and a very long one is thinned.
 */
public final class EventLog {
    static final int CAPACITY = 4000;

    /** Progress travels apart from the result and may be dropped, so its last event is waited for only this long. */
    private static final long LAST_EVENT_WAIT_NANOS = 1_000_000_000;

    /** The position of a reader that has had the result. */
    public static final long ENDED = Long.MAX_VALUE;

    /** Frames to send, and the reader's position after them. */
    public record Batch(List<byte[]> frames, long position) {}

    private final RecordPosition request;
    private final NavigableMap<Long, byte[]> frames = new TreeMap<>();
    private final CompletableFuture<Void> loaded = new CompletableFuture<>();
    private @Nullable String run;
    private long runStart = -1;
    private long newest = -1;
    private boolean finished;
    private byte @Nullable [] result;
    private long resultNanos;
    private volatile boolean broken;
    private int readers;

    EventLog(RecordPosition request) {
        this.request = request;
    }

    /** Where a reader stands that last had the event with this id. An id from another request means the start. */
    public long position(@Nullable String lastEventId) {
        String rest = lastEventId != null && lastEventId.startsWith(idPrefix())
                ? lastEventId.substring(idPrefix().length())
                : "";
        return rest.equals("result") ? ENDED : rest.matches("\\d{1,18}") ? Long.parseLong(rest) : -1;
    }

    /** Up to about this many bytes of what follows the position. */
    public synchronized Batch after(long position, int bytes) {
        List<byte[]> next = new ArrayList<>();
        long reached = position;
        int size = 0;
        for (Map.Entry<Long, byte[]> frame : frames.tailMap(position, false).entrySet()) {
            if (size >= bytes) {
                return new Batch(next, reached);
            }
            next.add(frame.getValue());
            size += frame.getValue().length;
            reached = frame.getKey();
        }
        if (result != null && (finished || System.nanoTime() - resultNanos > LAST_EVENT_WAIT_NANOS)) {
            next.add(result);
            reached = ENDED;
        }
        return new Batch(next, reached);
    }

    public synchronized int readers() {
        return readers;
    }

    /** Whether events have stopped coming, so that readers should connect again. */
    public boolean broken() {
        return broken;
    }

    /** Live events and earlier ones may come interleaved, each kind in the order of its offsets. */
    synchronized void addEvent(long offset, byte[] json, MessageFields fields) {
        if (!Objects.equals(fields.run(), run)) {
            if (offset < newest) {
                frames.headMap(offset).clear();
                runStart = Math.max(runStart, offset);
                return;
            }
            if (run != null) {
                frames.clear();
                runStart = newest;
            }
            run = fields.run();
            finished = false;
        }
        if (offset > runStart) {
            newest = Math.max(newest, offset);
            finished |= fields.status() != null;
            frames.put(offset, frame("progress", String.valueOf(offset), json));
            thin();
        }
    }

    synchronized void addResult(byte[] json) {
        if (result == null) {
            result = frame("result", "result", json);
            resultNanos = System.nanoTime();
        }
    }

    CompletableFuture<Void> loaded() {
        return loaded;
    }

    void breakOff() {
        broken = true;
    }

    /** Returns the number of readers after the change. */
    synchronized int addReaders(int change) {
        readers += change;
        return readers;
    }

    /** Drops every other event of the older half, where no live reader is. */
    private void thin() {
        if (frames.size() > CAPACITY) {
            Iterator<Long> offsets = frames.keySet().iterator();
            for (int dropped = 0; dropped < CAPACITY / 4; dropped++) {
                offsets.next();
                offsets.next();
                offsets.remove();
            }
        }
    }

    private String idPrefix() {
        return (request.priority() ? "p" : "") + request.partition() + "-" + request.offset() + "-";
    }

    private byte[] frame(String name, String id, byte[] json) {
        String data =
                new String(json, StandardCharsets.UTF_8).replace('\n', ' ').replace('\r', ' ');
        return ("id: " + idPrefix() + id + "\nevent: " + name + "\ndata: " + data + "\n\n")
                .getBytes(StandardCharsets.UTF_8);
    }
}
