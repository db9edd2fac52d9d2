package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import org.jspecify.annotations.Nullable;

/**
 * One quantity to decide.
 *
 * @param lower the least value; -1e30 or less is none
 * @param upper the greatest value; 1e30 or more is none
 * @param cost the objective coefficient, or null where none was stated
 */
@Api
public record Variable(
        String name, double lower, double upper, @Nullable Double cost, boolean integer) {

    public Variable {
        lower = LinearProgram.asBound(lower);
        upper = LinearProgram.asBound(upper);
    }

    /** A continuous variable that is at least zero, with no stated cost. */
    public static Variable named(String name) {
        return new Variable(name, 0, Double.POSITIVE_INFINITY, null, false);
    }

    public Variable between(double least, double greatest) {
        return new Variable(name, least, greatest, cost, integer);
    }

    public Variable costing(double known) {
        return new Variable(name, lower, upper, known, integer);
    }

    public Variable asInteger() {
        return new Variable(name, lower, upper, cost, true);
    }

    /** The largest size that its bounds allow. */
    public double reach() {
        return Math.max(Math.abs(lower), Math.abs(upper));
    }

    /** The stated cost, else zero. */
    public double knownCost() {
        return cost == null ? 0 : cost;
    }

    /** The value within the bounds, and exactly at a bound or at zero if it is within the rounding of one. */
    public double tidy(double value, double rounding) {
        if (value - lower <= rounding) {
            return lower;
        }
        if (upper - value <= rounding) {
            return upper;
        }
        return Math.abs(value) <= rounding ? 0 : value;
    }
}
