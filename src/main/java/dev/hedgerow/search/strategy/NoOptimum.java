package dev.hedgerow.search.strategy;

import dev.hedgerow.job.Status;
import dev.hedgerow.search.problem.Certificate;

/** Ends a search that has found the job to be infeasible or unbounded. */
public final class NoOptimum extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient Certificate certificate;

    private NoOptimum(Status status, Certificate certificate) {
        super(status.name(), null, false, false);
        this.status = status;
        this.certificate = certificate;
    }

    /** An LP solver's verdict, which is still to be proved. */
    public static NoOptimum infeasible() {
        return new NoOptimum(Status.INFEASIBLE, new Certificate.None());
    }

    /** The limits allow points, but none with whole numbers. */
    public static NoOptimum noWholePoint() {
        return new NoOptimum(Status.INFEASIBLE, new Certificate.Tree(0));
    }

    public static NoOptimum unbounded(double[] point, double[] direction) {
        return new NoOptimum(Status.UNBOUNDED, new Certificate.Ray(point, direction));
    }

    public Status status() {
        return status;
    }

    public Certificate certificate() {
        return certificate;
    }
}
