package dev.hedgerow.service.attempts;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value on the attempts topic: the state of one partition of the requests. The latest replaces all before it.
 *
 * @param owner the process that holds the partition; null once it has let go in good order
 * @param requests those that are running or have a death to their name
 */
record Snapshot(@Nullable String owner, List<Entry> requests) {
    static final Snapshot CLEAN = new Snapshot(null, List.of());

    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    record Entry(long offset, int deaths, int deathsAlone, boolean running, boolean alone) {
        Entry idle() {
            return new Entry(offset, deaths, deathsAlone, false, false);
        }

        Entry afterDeath() {
            return running ? new Entry(offset, deaths + 1, deathsAlone + (alone ? 1 : 0), false, false) : this;
        }
    }

    Snapshot {
        requests = List.copyOf(requests);
    }

    /** A value that is not ours blames nobody. */
    static Snapshot read(byte @Nullable [] value) {
        try {
            return value == null ? CLEAN : Objects.requireNonNullElse(JSON.readValue(value, Snapshot.class), CLEAN);
        } catch (IOException e) {
            return CLEAN;
        }
    }

    byte[] bytes() {
        try {
            return JSON.writeValueAsBytes(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
