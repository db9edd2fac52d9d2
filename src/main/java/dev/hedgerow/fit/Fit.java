package dev.hedgerow.fit;

/**
 * An estimator's answer.
 *
 * @param coefficients one for each column of the design, the intercept first
 * @param residualSquares &Sigma; residual&sup2;; exactly zero for a perfect fit
 */
public record Fit(Design design, double[] coefficients, double residualSquares) {

    public Regression data() {
        return design.data();
    }

    /** The coefficients without the intercept. */
    public double[] costs() {
        return data().costsOf(coefficients);
    }

    /** s = &radic;(RSS / (&nu; - p)). */
    public double residualDeviation() {
        return Math.sqrt(residualSquares / data().degreesOfFreedom());
    }

    /** A new array of the residuals, in which rounding is zero. */
    public double[] residuals() {
        return residualSquares == 0 ? new double[data().rows()] : design.residualsBeyondRounding(coefficients);
    }

    /** Each row of the table's outcome less its fitted value, with no filter. */
    public double[] errors() {
        Panel panel = data().panel();
        return panel == null ? Autoregression.unfilter(residuals(), data().rho()) : panel.errors(residuals());
    }
}
