package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A finished least-squares fit, for a planner who no longer has the rows.
 *
 * @param gram X'X, by rows, in the order of the variables
 * @param residualVariance s&sup2; = RSS / (sample size - number of variables)
 */
@Api
public record Estimate(
        List<String> variables,
        List<Double> coefficients,
        List<List<Double>> gram,
        double residualVariance,
        int sampleSize)
        implements Evidence {

    /** A matrix printed to six digits is still symmetric to this. */
    private static final double ASYMMETRY = 1e-6;

    public Estimate {
        variables = List.copyOf(variables);
        coefficients = List.copyOf(coefficients);
        gram = gram.stream().map(List::copyOf).toList();
        int size = variables.size();
        Capacity.require(size, Capacity.ESTIMATED_VARIABLES, "/estimate/variables", "estimated variables");
        if (size == 0) {
            throw invalid("/variables", "The estimate names no variables; name at least one.");
        }
        Set<String> seen = new HashSet<>();
        for (int j = 0; j < size; j++) {
            if (!seen.add(variables.get(j))) {
                throw invalid("/variables/" + j, Words.quote(variables.get(j)) + " stands twice in the estimate.");
            }
        }
        requireNumbers(coefficients, size, "/coefficients", "coefficients");
        requireSymmetric(gram, size);
        if (!(residualVariance >= 0 && residualVariance <= Observations.LARGEST)) {
            throw invalid("/residualVariance", "residualVariance must be a number from 0 to 1e100.");
        }
        if (sampleSize <= size) {
            String need = size + " costs need at least " + (size + 1) + ".";
            String message = "sampleSize is " + sampleSize + ", but " + need;
            throw new Rejection(ErrorCode.TOO_FEW_OBSERVATIONS, "/estimate/sampleSize", message);
        }
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.estimate(this);
    }

    private static void requireSymmetric(List<List<Double>> gram, int size) {
        if (gram.size() != size) {
            throw invalid("/gram", "gram must have " + size + " rows, one for each variable, not " + gram.size() + ".");
        }
        for (int i = 0; i < size; i++) {
            requireNumbers(gram.get(i), size, "/gram/" + i, "Each row of gram");
            for (int j = 0; j < i; j++) {
                double scale =
                        Math.sqrt(Math.abs(gram.get(i).get(i) * gram.get(j).get(j)));
                if (Math.abs(gram.get(i).get(j) - gram.get(j).get(i)) > ASYMMETRY * scale) {
                    String message = "gram must be symmetric, as X'X is, but this entry differs from its mirror image.";
                    throw invalid("/gram/" + i + "/" + j, message);
                }
            }
        }
    }

    private static void requireNumbers(List<Double> numbers, int size, String path, String what) {
        if (numbers.size() != size) {
            throw invalid(
                    path, what + " must have " + size + " numbers, one for each variable, not " + numbers.size() + ".");
        }
        if (!numbers.stream().allMatch(number -> Math.abs(number) <= Observations.LARGEST)) {
            throw invalid(path, what + " must hold numbers no larger in size than 1e100.");
        }
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_REQUEST, "/estimate" + path, message);
    }
}
