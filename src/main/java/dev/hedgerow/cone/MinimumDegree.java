package dev.hedgerow.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An order of elimination that keeps a factor sparse: always the node with the fewest neighbours, by the approximate
 * degrees of Amestoy, Davis and Duff. The neighbours of an eliminated node form a clique, which is stored as one element
 * and not as its edges. Once the rest of the graph is nearly a clique, it is left as a dense block.
 */
final class MinimumDegree {
    /** Dense arithmetic is some times faster, so it pays from this share of the remaining nodes as neighbours. */
    private static final double DENSE_SHARE = 0.4;

    /** A node with more edges than this, times the root of the graph's size, would be slow to update. It goes last. */
    private static final double CROWDED = 10;

    private final int[][] neighbours;
    private final int[] neighbourCounts;
    private final int[][] elements;
    private final int[] elementCounts;

    /** Each element's nodes; empty once another has absorbed it. */
    private final List<int[]> members = new ArrayList<>();

    private final boolean[] gone;
    private final int[] degrees;
    private final int[] marks;
    private final int[] outside;
    private final int[] outsideMarks;
    private final int[] gathered;

    /** For each degree, a doubly linked list of its nodes. */
    private final int[] firsts;

    private final int[] nexts;
    private final int[] previous;
    private int least;
    private int mark;

    /**
     * @param nodes in the order of their elimination
     * @param sparse how many come before the dense block
     */
    record Order(List<Integer> nodes, int sparse) {}

    private MinimumDegree(int[][] edges, int[][] cliques) {
        int size = edges.length;
        neighbours = new int[size][];
        neighbourCounts = new int[size];
        elements = new int[size][0];
        elementCounts = new int[size];
        gone = new boolean[size];
        degrees = new int[size];
        marks = new int[size];
        outside = new int[size + cliques.length];
        outsideMarks = new int[outside.length];
        gathered = new int[size];
        firsts = new int[size + 1];
        nexts = new int[size];
        previous = new int[size];
        Arrays.fill(firsts, -1);
        for (int node = 0; node < size; node++) {
            gone[node] = edges[node].length > CROWDED * Math.sqrt(size);
            neighbours[node] = edges[node].clone();
            neighbourCounts[node] = edges[node].length;
        }
        for (int[] clique : cliques) {
            addElement(Arrays.stream(clique).filter(node -> !gone[node]).toArray());
        }
        for (int node = 0; node < size; node++) {
            if (!gone[node]) {
                link(node, gather(node));
            }
        }
    }

    /** The graph has the edges, listed at both ends, and an edge between any two nodes of a clique. */
    static Order of(int[][] edges, int[][] cliques, Runnable checkpoint) {
        return new MinimumDegree(edges, cliques).order(checkpoint);
    }

    private Order order(Runnable checkpoint) {
        int remaining = (int)
                IntStream.range(0, gone.length).filter(node -> !gone[node]).count();
        boolean[] placed = new boolean[gone.length];
        List<Integer> nodes = new ArrayList<>(gone.length);
        for (; remaining > 0; remaining--) {
            while (firsts[least] < 0) {
                least++;
            }
            if (least >= DENSE_SHARE * remaining) {
                break;
            }
            int pivot = firsts[least];
            nodes.add(pivot);
            placed[pivot] = true;
            eliminate(pivot, remaining - 1);
            if (remaining % 256 == 0) {
                checkpoint.run();
            }
        }
        int sparse = nodes.size();
        IntStream.range(0, gone.length).filter(node -> !placed[node]).forEach(nodes::add);
        return new Order(nodes, sparse);
    }

    /** Marks a node and its neighbours, puts those in {@link #gathered}, and counts them. */
    private int gather(int node) {
        marks[node] = ++mark;
        int count = gather(neighbours[node], neighbourCounts[node], 0);
        for (int k = 0; k < elementCounts[node]; k++) {
            int[] clique = members.get(elements[node][k]);
            count = gather(clique, clique.length, count);
        }
        return count;
    }

    private int gather(int[] nodes, int length, int before) {
        int count = before;
        for (int k = 0; k < length; k++) {
            if (marks[nodes[k]] != mark && !gone[nodes[k]]) {
                marks[nodes[k]] = mark;
                gathered[count++] = nodes[k];
            }
        }
        return count;
    }

    private void eliminate(int pivot, int remaining) {
        unlink(pivot);
        int count = gather(pivot);
        int[] clique = Arrays.copyOf(gathered, count);
        gone[pivot] = true;
        for (int k = 0; k < elementCounts[pivot]; k++) {
            members.set(elements[pivot][k], new int[0]);
        }
        // For each element that the clique touches, count its nodes outside the clique.
        for (int node : clique) {
            for (int k = 0; k < elementCounts[node]; k++) {
                int element = elements[node][k];
                outside[element] = (outsideMarks[element] == mark ? outside[element] : members.get(element).length) - 1;
                outsideMarks[element] = mark;
            }
        }
        for (int node : clique) {
            unlink(node);
            link(node, Math.min(remaining - 1, clique.length - 1 + prune(node)));
        }
        addElement(clique);
    }

    /** Drops the edges and elements that the new clique covers, and counts the neighbours beyond it, on the high side. */
    private int prune(int node) {
        int kept = 0;
        for (int k = 0; k < neighbourCounts[node]; k++) {
            int neighbour = neighbours[node][k];
            if (marks[neighbour] != mark && !gone[neighbour]) {
                neighbours[node][kept++] = neighbour;
            }
        }
        neighbourCounts[node] = kept;
        int beyond = kept;
        kept = 0;
        for (int k = 0; k < elementCounts[node]; k++) {
            int element = elements[node][k];
            if (outside[element] > 0) {
                elements[node][kept++] = element;
                beyond += outside[element];
            }
        }
        elementCounts[node] = kept;
        return beyond;
    }

    private void addElement(int[] clique) {
        for (int node : clique) {
            if (elementCounts[node] == elements[node].length) {
                elements[node] = Arrays.copyOf(elements[node], 2 * elementCounts[node] + 2);
            }
            elements[node][elementCounts[node]++] = members.size();
        }
        members.add(clique);
    }

    private void link(int node, int degree) {
        degrees[node] = degree;
        nexts[node] = firsts[degree];
        previous[node] = -1;
        if (nexts[node] >= 0) {
            previous[nexts[node]] = node;
        }
        firsts[degree] = node;
        least = Math.min(least, degree);
    }

    private void unlink(int node) {
        if (previous[node] >= 0) {
            nexts[previous[node]] = nexts[node];
        } else {
            firsts[degrees[node]] = nexts[node];
        }
        if (nexts[node] >= 0) {
            previous[nexts[node]] = previous[node];
        }
    }
}
