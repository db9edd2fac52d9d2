package dev.hedgerow.study;

import dev.hedgerow.solve.Request;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A synthetic world whose truth is known, and one way to plan in it.
 *
 * @param sound whether the settings suit the world, so that the promise should hold
 */
record Scenario(String world, String settings, boolean sound, Function<SplittableRandom, Trial> draw) {

    /**
     * One data set's request, with the means to judge its result.
     *
     * @param worth what a decision truly gives, on the scale of the promise
     * @param optimum the best that any decision truly gives; NaN if that is not worked out
     * @param allowed whether a decision truly meets the estimated constraints
     */
    record Trial(Request request, ToDoubleFunction<double[]> worth, double optimum, Predicate<double[]> allowed) {
        Trial(Request request, ToDoubleFunction<double[]> worth) {
            this(request, worth, Double.NaN, x -> true);
        }
    }
}
