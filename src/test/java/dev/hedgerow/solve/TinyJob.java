package dev.hedgerow.solve;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded job of two to four variables, small enough to be solved by trying everything. */
final class TinyJob {
    /** Ways to make an ordinary job hard for a solver's tolerances. */
    enum Twist {
        NONE,
        /** Zeros become 1e-14 to 1e-17, and columns of samples cancel on paper. */
        DUST,
        /** Amounts lie near 1e5 to 1e7, with a baseline among them. */
        SHIFTED,
        /** The evidence has almost no noise. */
        NEARLY_EXACT,
        /** Some bounds are 1e8 to 1e10. */
        FAR
    }

    private static final double NONE = Double.POSITIVE_INFINITY;

    private final SplittableRandom random;
    private final Twist twist;
    private final List<String> names;
    private final double[] centre;
    private final double noise;

    private TinyJob(long seed, Twist twist) {
        this.random = new SplittableRandom(seed);
        this.twist = twist;
        this.names = Problems.names(random.nextInt(2, twist == Twist.FAR ? 4 : 5));
        this.centre = names.stream()
                .mapToDouble(name -> random.nextInt(-2, 5)
                        + (twist == Twist.SHIFTED ? List.of(0.0, 1e5, -1e6, 1e7).get(random.nextInt(4)) : 0))
                .toArray();
        this.noise = twist == Twist.NEARLY_EXACT ? Math.pow(10, -random.nextInt(4, 13)) : 0.2;
    }

    static Request of(long seed, Twist twist) {
        return new TinyJob(seed, twist).request();
    }

    private Request request() {
        LinearProgram.Builder model = LinearProgram.builder(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        int continuous = 0;
        for (int j = 0; j < names.size(); j++) {
            // The oracle searches at most two variables by sections, and lists the values of the others.
            boolean searched = continuous < 2 && random.nextInt(3) > 0;
            continuous += searched ? 1 : 0;
            boolean far = searched && twist == Twist.FAR;
            model.variable(new Variable(
                    names.get(j),
                    centre[j] - room(far),
                    centre[j] + room(far),
                    orDust(random.nextInt(-3, 4)),
                    !searched));
        }
        Map<String, EstimatedConstraint> estimated = new LinkedHashMap<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            addRow(model, "r" + i, estimated);
        }
        int kind = random.nextInt(4);
        boolean hull = kind == 0
                && twist != Twist.FAR
                && random.nextBoolean()
                && estimated.values().stream().allMatch(each -> each.evidence() instanceof Samples);
        double[] costs = random.doubles(hull ? 2 : random.nextInt(1, names.size() + 1), -3, 3)
                .toArray();
        Map<String, Double> today = new HashMap<>();
        IntStream.range(0, names.size()).forEach(j -> today.put(names.get(j), centre[j] + random.nextInt(-2, 3) / 2.0));
        return new Request(
                null,
                model.build(),
                kind == 0 ? observations(costs, 0) : kind == 1 ? null : samples(costs),
                Method.builder()
                        .confidence(0.9)
                        .within(hull ? Within.HULL : Within.ANYWHERE)
                        .build(),
                new Limits(20, 1e-6),
                List.of(),
                twist == Twist.SHIFTED || random.nextInt(3) == 0 ? Baseline.of(today) : null,
                estimated);
    }

    private double room(boolean far) {
        return far && random.nextBoolean()
                ? Math.pow(10, random.nextInt(8, 11))
                : random.nextInt(4) + (random.nextInt(3) == 0 ? 0.3 : 0);
    }

    private double orDust(double value) {
        return value == 0 && twist == Twist.DUST
                ? random.nextDouble(-1, 1) * Math.pow(10, -random.nextInt(14, 18))
                : value;
    }

    private void addRow(LinearProgram.Builder model, String name, Map<String, EstimatedConstraint> estimated) {
        double[] row = names.stream()
                .mapToDouble(each -> random.nextInt(4) == 0
                        ? 0
                        : random.nextBoolean() ? random.nextInt(-3, 6) : random.nextInt(-300, 600) / 100.0)
                .toArray();
        // A row of nothing but dust would be a constraint in earnest.
        row[row.length - 1] = row[row.length - 1] == 0 ? 1 : row[row.length - 1];
        Map<String, Double> terms = new HashMap<>();
        IntStream.range(0, row.length).forEach(j -> terms.put(names.get(j), orDust(row[j])));
        double middle = Vectors.dot(row, centre);
        double width = 0;
        if (random.nextBoolean()) {
            double[] measured = Arrays.copyOf(row, random.nextInt(1, row.length + 1));
            estimated.put(
                    name,
                    EstimatedConstraint.of(random.nextInt(3) == 0 ? observations(measured, 1e-3) : samples(measured)));
            width = twist == Twist.SHIFTED
                    ? 0.1 * Vectors.norm(Arrays.copyOf(centre, measured.length)) * random.nextInt(3)
                    : 0;
        }
        double lower = middle - width - random.nextInt(-2, 7) - 0.005;
        double upper = middle + width + random.nextInt(-2, 7) + 0.005;
        int sides = random.nextInt(3);
        model.between(
                name, terms, sides == 0 ? -NONE : Math.min(lower, upper), sides == 1 ? NONE : Math.max(lower, upper));
    }

    private Samples samples(double[] means) {
        int rows = random.nextInt(4) == 0 ? means.length + 2 : 12;
        double[][] columns = new double[means.length][rows];
        for (int j = 0; j < means.length; j++) {
            int sum = 0;
            for (int i = 0; i < rows; i++) {
                int step = i == rows - 1 ? -sum : random.nextInt(-3, 4);
                sum += step;
                columns[j][i] = means[j] + step * noise / 2;
            }
        }
        return new Samples(Observations.ofColumns(names.subList(0, means.length), columns));
    }

    /** A constraint's rows must be spread by a share of their size, or its reported covariance has too few digits to judge by. */
    private Observations observations(double[] coefficients, double spread) {
        double[][] rows = new double[14][coefficients.length + 1];
        for (double[] row : rows) {
            for (int j = 0; j < coefficients.length; j++) {
                row[j] = centre[j] + random.nextDouble(-3, 3) * (1 + spread * Math.abs(centre[j]));
                row[coefficients.length] += coefficients[j] * row[j];
            }
            row[coefficients.length] += 3 * noise * random.nextGaussian();
        }
        return Observations.ofRows(
                Stream.concat(names.stream().limit(coefficients.length), Stream.of("y"))
                        .toList(),
                rows);
    }
}
