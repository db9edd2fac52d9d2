package dev.hedgerow.service.control;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The time of each id's latest cancel. Past the capacity, the oldest are forgotten. */
public final class Cancellations {
    public static final int CAPACITY = 50_000;

    private final Map<String, Long> times = new LinkedHashMap<>();
    private long latest = Long.MIN_VALUE;

    /** The time is the one at which the broker appended the cancel. */
    public synchronized void add(String id, long time) {
        Long earlier = times.remove(id);
        times.put(id, earlier == null ? time : Math.max(earlier, time));
        latest = Math.max(latest, time);
        if (times.size() > CAPACITY) {
            times.remove(times.keySet().iterator().next());
        }
    }

    /** Asks for the id only if some cancel is late enough to apply, since finding it can take a pass over the request. */
    public synchronized boolean covers(Supplier<String> id, long requestTime) {
        return requestTime <= latest && requestTime <= times.getOrDefault(id.get(), Long.MIN_VALUE);
    }
}
