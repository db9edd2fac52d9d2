package dev.hedgerow.fit;

/** The steps along a line at which residuals change sign, each with the rise that it adds to the loss's slope. */
final class Breakpoints {
    private static final int LONG_RUN = 8;

    private double[] steps = new double[0];
    private double[] rises = new double[0];
    private int[] rows = new int[0];
    private int count;

    /** Lists the rows whose residual the move brings toward zero by more than the tolerance for each unit. */
    void list(int size, double[] residuals, double[] changes, double[] signedWeights, double tolerance) {
        if (steps.length < size) {
            steps = new double[residuals.length];
            rises = new double[residuals.length];
            rows = new int[residuals.length];
        }
        // Half of the rows qualify, at random, so the loops here count and do not branch.
        int listed = 0;
        for (int i = 0; i < size; i++) {
            rows[listed] = i;
            listed += isNegative(tolerance - signedWeights[i] * changes[i]);
        }
        for (int k = 0; k < listed; k++) {
            int i = rows[k];
            steps[k] = residuals[i] / changes[i];
            rises[k] = 2 * signedWeights[i] * changes[i];
        }
        count = listed;
    }

    /**
     * Finds, by quickselect, the breakpoint at which a loss that falls at this rate stops falling.
     *
     * @return its place, with the breakpoints that are passed before it; or -1 if the loss falls past them all
     */
    int lowest(double descent) {
        double left = descent;
        int from = 0;
        int to = count;
        int found = -1;
        while (from < to) {
            int pivot = partition(from, to);
            double before = 0;
            for (int k = from; k < pivot; k++) {
                before += rises[k];
            }
            if (before + rises[pivot] >= left) {
                found = pivot;
                to = before < left ? from : pivot;
            } else {
                left -= before + rises[pivot];
                from = pivot + 1;
            }
        }
        return found;
    }

    int row(int place) {
        return rows[place];
    }

    /** The lowest point is seldom far along, so the pivot is the least of three. */
    private int partition(int from, int to) {
        int last = to - 1;
        int middle = (from + last) >>> 1;
        int least = steps[from] < steps[middle] ? from : middle;
        if (steps[least] < steps[last] && last - from > LONG_RUN) {
            swap(least, last);
        }
        double pivot = steps[last];
        int boundary = from;
        for (int k = from; k < last; k++) {
            if (steps[k] < pivot) {
                swap(k, boundary++);
            }
        }
        swap(boundary, last);
        return boundary;
    }

    private void swap(int a, int b) {
        double step = steps[a];
        steps[a] = steps[b];
        steps[b] = step;
        double rise = rises[a];
        rises[a] = rises[b];
        rises[b] = rise;
        int row = rows[a];
        rows[a] = rows[b];
        rows[b] = row;
    }

    private static int isNegative(double number) {
        return (int) (Double.doubleToRawLongBits(number) >>> 63);
    }
}
