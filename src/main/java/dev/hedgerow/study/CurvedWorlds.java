package dev.hedgerow.study;

import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Request;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Synthetic worlds in which the outcome bends, each planned with a straight line and with a smooth fit. */
final class CurvedWorlds {
    private static final int ROWS = 60;

    /** Past amounts run from zero to this. */
    private static final double MOST = 10;

    private CurvedWorlds() {}

    /** The narrowest shape that describes a world. */
    private enum Form {
        STRAIGHT,
        SMOOTH,
        ABRUPT
    }

    /**
     * @param budget what the plan's amounts add up to
     * @param noise the errors' standard deviation
     * @param tried draws one past amount
     * @param truth the mean outcome of a plan
     */
    private record World(
            String name,
            Form form,
            int amounts,
            double budget,
            double noise,
            ToDoubleFunction<SplittableRandom> tried,
            ToDoubleFunction<double[]> truth) {

        Scenario plannedWith(Shape shape) {
            Method method = Method.builder()
                    .shape(shape)
                    .target(Target.TOTAL)
                    .within(Within.RANGE)
                    .build();
            boolean sound = form == Form.STRAIGHT || (form == Form.SMOOTH && shape == Shape.SMOOTH);
            return new Scenario(
                    name,
                    Words.of(shape),
                    sound,
                    random -> new Scenario.Trial(draw(random).withMethod(method), truth));
        }

        private Request draw(SplittableRandom random) {
            double[][] columns = new double[amounts][ROWS];
            double[] outcomes = new double[ROWS];
            double[] plan = new double[amounts];
            for (int row = 0; row < ROWS; row++) {
                for (int j = 0; j < amounts; j++) {
                    plan[j] = tried.applyAsDouble(random);
                    columns[j][row] = plan[j];
                }
                outcomes[row] = truth.applyAsDouble(plan) + noise * random.nextGaussian();
            }
            return Request.of(Promises.budget(Sense.MAXIMIZE, amounts, budget), Promises.table(columns, outcomes));
        }
    }

    static List<Scenario> all() {
        ToDoubleFunction<SplittableRandom> any = random -> random.nextDouble(MOST);
        ToDoubleFunction<SplittableRandom> even = random -> 2 * random.nextInt(6);
        ToDoubleFunction<double[]> saturating = sumOf(x -> 10 * (1 - Math.exp(-x / 2)));
        ToDoubleFunction<double[]> sigmoid = sumOf(x -> 10 / (1 + Math.exp(5 - x)));
        return Stream.of(
                        new World("a straight line", Form.STRAIGHT, 3, 10, 2, any, sumOf(x -> x)),
                        new World("diminishing returns", Form.SMOOTH, 3, 10, 2, any, saturating),
                        new World("diminishing returns, noisy", Form.SMOOTH, 3, 10, 5, any, saturating),
                        new World("diminishing returns, noisy, small budget", Form.SMOOTH, 3, 2, 5, any, saturating),
                        new World("S-shaped returns", Form.SMOOTH, 3, 7, 2, any, sigmoid),
                        new World(
                                "amounts that need each other",
                                Form.SMOOTH,
                                2,
                                10,
                                5,
                                any,
                                x -> x[0] + 2 * Math.sqrt(x[0] * x[1])),
                        new World(
                                "a cliff between the tried amounts",
                                Form.ABRUPT,
                                1,
                                7.5,
                                1,
                                even,
                                x -> x[0] + (x[0] < 7.9 ? 0 : 10)),
                        new World(
                                "a dip between the tried amounts",
                                Form.ABRUPT,
                                1,
                                7,
                                1,
                                even,
                                x -> x[0] - (Math.abs(x[0] - 7) < 0.5 ? 3 : 0)))
                .flatMap(world -> Arrays.stream(Shape.values()).map(world::plannedWith))
                .toList();
    }

    /** Each amount has the same curve, scaled by 1, 1.1, 1.2 and so on. */
    private static ToDoubleFunction<double[]> sumOf(DoubleUnaryOperator curve) {
        return x -> IntStream.range(0, x.length)
                .mapToDouble(j -> (1 + 0.1 * j) * curve.applyAsDouble(x[j]))
                .sum();
    }
}
