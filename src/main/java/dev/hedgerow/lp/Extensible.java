package dev.hedgerow.lp;

/** A program that takes helper variables and rows between its solves. A unit is about the size that a thing will have. */
public interface Extensible {
    /** The natural size of one of the program's own variables. */
    double unit(int column);

    /** Adds a continuous helper with no upper bound, and gives its column. */
    int addVariable(double lower, double cost, double unit);

    /** Adds a row, and gives its place among all rows. */
    int addRow(int[] columns, double[] coefficients, double lower, double upper, double unit);
}
