package dev.hedgerow.search.integer;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The nodes that a tree has yet to search. It gives the best first, and the newest first once memory is short. */
final class OpenNodes<N> {
    /** The share of the tree's memory from which it goes depth first, which opens few more nodes. */
    private static final int CROWDED = 6;

    private final long capacity;
    private final ToDoubleFunction<N> bound;
    private final Queue<N> bestFirst;
    private final Deque<N> newestFirst = new ArrayDeque<>();

    /** @param numbers how many doubles a node holds in its arrays */
    OpenNodes(int numbers, ToDoubleFunction<N> bound) {
        this.capacity = IntegerMinimax.TREE_BYTES / (128 + (long) Double.BYTES * numbers);
        this.bound = bound;
        this.bestFirst = new PriorityQueue<>(Comparator.comparingDouble(node -> -bound.applyAsDouble(node)));
    }

    void add(N node) {
        if (size() > capacity / CROWDED) {
            newestFirst.push(node);
        } else {
            bestFirst.add(node);
        }
    }

    N remove() {
        return newestFirst.isEmpty() ? bestFirst.remove() : newestFirst.pop();
    }

    int size() {
        return bestFirst.size() + newestFirst.size();
    }

    boolean isOverfull() {
        return size() > capacity;
    }

    /** The highest bound of any node; minus infinity if there is none. */
    double bound() {
        return Stream.concat(Stream.ofNullable(bestFirst.peek()), newestFirst.stream())
                .mapToDouble(bound)
                .reduce(Double.NEGATIVE_INFINITY, Math::max);
    }
}
