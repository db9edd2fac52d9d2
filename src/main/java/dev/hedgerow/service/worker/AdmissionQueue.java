package dev.hedgerow.service.worker;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which waiting task runs next: the oldest that fits beside those that are running. An urgent task counts as older
 * than any ordinary one, except that a long run of urgent starts is broken by an ordinary one. Not thread-safe.
 *
 * <p>Later tasks may pass one that does not fit, but cannot starve it. They get only the memory that it will not need.
 * If it must run alone, they pass only while a task is still running that it would wait for anyway.
 */
final class AdmissionQueue {
    /** So many urgent tasks may start while an ordinary one waits, before one of those has its turn. */
    private static final int MOST_OVERTAKES = 16;

    private static final long NEVER = Long.MAX_VALUE;

    /** Times are ticks of the schedule's own clock. An urgent task's arrival is moved back below zero. */
    private static final class Slot {
        final HeldRequest task;
        final long arrived;
        Resources need;
        long started = NEVER;
        long blocked = NEVER;

        Slot(HeldRequest task, long arrived, Resources need) {
            this.task = task;
            this.arrived = arrived;
            this.need = need;
        }
    }

    private final Resources budget;
    private final NavigableMap<Long, Slot> waiting = new TreeMap<>();
    private final Map<HeldRequest, Slot> running = new HashMap<>();
    private final Map<HeldRequest, Resources> refused = new HashMap<>();
    private long clock;
    private long lentHeap;
    private int overtakes;

    AdmissionQueue(Resources budget) {
        this.budget = budget;
    }

    void add(HeldRequest task, Resources need) {
        Slot slot = new Slot(task, clock++ + (task.lane() == Lane.URGENT ? Long.MIN_VALUE : 0), need);
        waiting.put(slot.arrived, slot);
    }

    /** Starts a task, if one may start. */
    @Nullable
    HeldRequest next(boolean urgentOnly) {
        HeldRequest task = urgentOnly || overtakes < MOST_OVERTAKES ? null : startFirst(waiting.tailMap(0L));
        task = task != null ? task : startFirst(urgentOnly ? waiting.headMap(0L) : waiting);
        if (task != null) {
            // With all other workers on ordinary tasks, an urgent one takes nothing from those that wait.
            boolean overtook = !urgentOnly && !waiting.tailMap(0L).isEmpty();
            overtakes = task.lane() == Lane.ORDINARY ? 0 : overtakes + (overtook ? 1 : 0);
        }
        return task;
    }

    private @Nullable HeldRequest startFirst(Map<Long, Slot> slots) {
        for (Slot slot : slots.values()) {
            if (allows(slot, slot.need)) {
                waiting.remove(slot.arrived);
                slot.started = clock++;
                running.put(slot.task, slot);
                return slot.task;
            }
            slot.blocked = Math.min(slot.blocked, clock++);
        }
        return null;
    }

    /** Changes what a running task holds. If that is refused, the task must end its run and be {@link #putBack}. */
    boolean resize(HeldRequest task, Resources wanted) {
        Slot slot = Objects.requireNonNull(running.get(task));
        Resources need = wanted.max(slot.need.alone() ? Resources.SOLITUDE : Resources.NOTHING);
        if (slot.need.max(need).equals(slot.need) || allows(slot, need)) {
            slot.need = need;
            return true;
        }
        refused.put(task, need);
        return false;
    }

    /** Returns a task to its old place, to start again when both what it held and what it asked for are free. */
    void putBack(HeldRequest task) {
        Slot slot = Objects.requireNonNull(running.get(task));
        slot.need = slot.need.max(refused.getOrDefault(task, Resources.NOTHING));
        finish(task);
        slot.started = NEVER;
        slot.blocked = clock++;
        waiting.put(slot.arrived, slot);
    }

    boolean lend(long heapBytes) {
        long held = running.values().stream()
                .mapToLong(slot -> slot.need.heapBytes())
                .sum();
        boolean fits = held + lentHeap + heapBytes <= budget.heapBytes();
        lentHeap += fits ? heapBytes : 0;
        return fits;
    }

    void repay(long heapBytes) {
        lentHeap -= heapBytes;
    }

    void finish(HeldRequest task) {
        running.remove(task);
        refused.remove(task);
    }

    List<HeldRequest> removeWaiting(Predicate<HeldRequest> which) {
        List<Slot> removed =
                waiting.values().stream().filter(slot -> which.test(slot.task)).toList();
        removed.forEach(slot -> waiting.remove(slot.arrived));
        return removed.stream().map(slot -> slot.task).toList();
    }

    /** Counts of the waiting tasks. Those that are ready lack only a worker. */
    record Backlog(int tasks, long bytes, int readyTasks, long readyBytes) {}

    int waiting() {
        return waiting.size();
    }

    Backlog backlog(Lane lane) {
        long bytes = 0;
        int readyTasks = 0;
        long readyBytes = 0;
        Collection<Slot> slots = (lane == Lane.URGENT ? waiting.headMap(0L) : waiting.tailMap(0L)).values();
        for (Slot slot : slots) {
            bytes += slot.task.size();
            if (slot.blocked == NEVER) {
                readyTasks++;
                readyBytes += slot.task.size();
            }
        }
        return new Backlog(slots.size(), bytes, readyTasks, readyBytes);
    }

    private boolean allows(Slot slot, Resources need) {
        Slot oldest = waiting.isEmpty() ? slot : waiting.firstEntry().getValue();
        Resources all = need.plus(new Resources(lentHeap, 0, false));
        Resources passing = need;
        boolean company = lentHeap > 0;
        boolean oldestWaitsAnyway = false;
        for (Slot other : running.values()) {
            if (other != slot) {
                company = true;
                all = all.plus(other.need);
                if (other.started < oldest.blocked) {
                    oldestWaitsAnyway = true;
                } else {
                    passing = passing.plus(other.need);
                }
            }
        }
        if (company && (all.alone() || !all.fitsIn(budget))) {
            return false;
        }
        if (oldest.arrived >= slot.arrived || slot.started < oldest.blocked) {
            return true;
        }
        return oldest.need.alone()
                ? oldestWaitsAnyway
                : passing.plus(oldest.need).fitsIn(budget);
    }
}
