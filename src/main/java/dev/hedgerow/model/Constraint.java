package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import java.util.Arrays;

/** A sparse row: lower &le; &Sigma; coefficient &middot; variable &le; upper. A side of 1e30 or more is absent. */
@Api
public final class Constraint {
    private final String name;
    private final int[] columns;
    private final double[] coefficients;
    private final double lower;
    private final double upper;

    /** The columns are places in the program's variables, each at most once. */
    public Constraint(String name, int[] columns, double[] coefficients, double lower, double upper) {
        if (columns.length != coefficients.length) {
            throw new IllegalArgumentException("A constraint needs one coefficient for each column.");
        }
        this.name = name;
        this.columns = columns.clone();
        this.coefficients = coefficients.clone();
        this.lower = LinearProgram.asBound(lower);
        this.upper = LinearProgram.asBound(upper);
    }

    public String name() {
        return name;
    }

    /** The number of terms. */
    public int size() {
        return columns.length;
    }

    public int column(int term) {
        return columns[term];
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    /** The row's value at x. */
    public double activity(double[] x) {
        double sum = 0;
        for (int term = 0; term < columns.length; term++) {
            sum += coefficients[term] * x[columns[term]];
        }
        return sum;
    }

    /** The sum of the terms' sizes at x, against which rounding in the activity is judged. */
    public double magnitude(double[] x) {
        double sum = 0;
        for (int term = 0; term < columns.length; term++) {
            sum += Math.abs(coefficients[term] * x[columns[term]]);
        }
        return sum;
    }

    /** The size of its largest coefficient. */
    public double largestCoefficient() {
        double largest = 0;
        for (double coefficient : coefficients) {
            largest = Math.max(largest, Math.abs(coefficient));
        }
        return largest;
    }

    /** How far the row's value at x is outside its limits; negative if it is inside. */
    public double breach(double[] x) {
        double activity = activity(x);
        return Math.max(lower - activity, activity - upper);
    }

    /** The same row with one more term, for a column that it lacks. */
    public Constraint with(int column, double coefficient) {
        int[] moreColumns = Arrays.copyOf(columns, size() + 1);
        double[] moreCoefficients = Arrays.copyOf(coefficients, size() + 1);
        moreColumns[size()] = column;
        moreCoefficients[size()] = coefficient;
        return new Constraint(name, moreColumns, moreCoefficients, lower, upper);
    }

    /** The same terms between other limits. */
    public Constraint between(double least, double greatest) {
        return new Constraint(name, columns, coefficients, least, greatest);
    }
}
