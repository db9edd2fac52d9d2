package dev.hedgerow.service.http;

import dev.hedgerow.service.view.EventLog;
import dev.hedgerow.service.view.JobView;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/** One reader of a job's events. It takes what is new on a timer, and only as fast as its connection does. */
final class EventStream {
    private static final long TICK_MILLIS = 100;

    /** A crowd is served less often, since its writes take their time from the solve. */
    private static final long TICK_MILLIS_PER_READER = 10;

    private static final long SLOWEST_TICK_MILLIS = 1000;
    private static final long STALLED_MILLIS = 10_000;
    private static final long HEARTBEAT_MILLIS = 15_000;
    private static final int CHUNK_BYTES = 64 << 10;

    private final RoutingContext call;
    private final HttpServerResponse response;
    private final JobView.Watch watch;
    private final Deque<ByteBuffer> unsent = new ArrayDeque<>();
    private long position;
    private long timer = -1;
    private long stalledMillis;
    private long quietMillis;
    private boolean closed;

    private EventStream(RoutingContext call, JobView.Watch watch) {
        this.call = call;
        this.response = call.response();
        this.watch = watch;
        position = watch.log().position(call.request().getHeader("Last-Event-ID"));
    }

    /** Call it on the request's event loop. */
    static void start(RoutingContext call, JobView.Watch watch) {
        new EventStream(call, watch).start();
    }

    private void start() {
        if (response.closed()) {
            close();
        } else if (position == EventLog.ENDED) {
            // The one status at which a browser stops connecting again.
            response.setStatusCode(204).end();
            close();
        } else {
            response.setChunked(true)
                    .putHeader("Content-Type", "text/event-stream")
                    .putHeader("Cache-Control", "no-store")
                    .putHeader("X-Accel-Buffering", "no")
                    .drainHandler(drained -> pump())
                    .write(": open\n\n");
            tick(0);
        }
    }

    private void tick(long elapsed) {
        stalledMillis += elapsed;
        quietMillis += elapsed;
        pump();
        if (!closed && stalledMillis > STALLED_MILLIS) {
            close();
            response.reset();
        } else if (!closed && quietMillis > HEARTBEAT_MILLIS && unsent.isEmpty()) {
            quietMillis = 0;
            response.write(": waiting\n\n");
        }
        if (!closed) {
            long wanted = TICK_MILLIS_PER_READER * watch.log().readers();
            long period = Math.max(TICK_MILLIS, Math.min(SLOWEST_TICK_MILLIS, wanted));
            // In step with the other readers, so that the event loop wakes once for all.
            long now = millis();
            timer = call.vertx().setTimer(period - Math.floorMod(now, period), id -> tick(millis() - now));
        }
    }

    private static long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private void pump() {
        if (response.closed()) {
            close();
        }
        while (!closed && !response.writeQueueFull()) {
            stalledMillis = 0;
            if (unsent.isEmpty() && position != EventLog.ENDED) {
                EventLog.Batch batch = watch.log().after(position, CHUNK_BYTES);
                batch.frames().forEach(frame -> unsent.add(ByteBuffer.wrap(frame)));
                position = batch.position();
            }
            if (unsent.isEmpty()) {
                if (position == EventLog.ENDED || watch.log().broken()) {
                    close();
                    response.end();
                }
                return;
            }
            quietMillis = 0;
            response.write(nextChunk());
        }
    }

    /** A large result goes out in pieces, so that no reader holds a copy of it. */
    private Buffer nextChunk() {
        Buffer chunk = Buffer.buffer();
        while (!unsent.isEmpty() && chunk.length() < CHUNK_BYTES) {
            ByteBuffer frame = unsent.getFirst();
            int length = Math.min(frame.remaining(), CHUNK_BYTES);
            chunk.appendBytes(frame.array(), frame.arrayOffset() + frame.position(), length);
            frame.position(frame.position() + length);
            if (!frame.hasRemaining()) {
                unsent.removeFirst();
            }
        }
        return chunk;
    }

    private void close() {
        if (!closed) {
            closed = true;
            call.vertx().cancelTimer(timer);
            watch.close().run();
        }
    }
}
