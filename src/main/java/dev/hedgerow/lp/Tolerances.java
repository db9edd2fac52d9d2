package dev.hedgerow.lp;

/** The solvers' tolerances. Each is relative to the size of the terms, unless it says otherwise. */
final class Tolerances {
    /** GLOP's own, absolute in natural units. They are tight so that its answers pass {@link KktCheck}. */
    static final String GLOP = "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-10 ";

    /** SCIP's feasibility tolerance, absolute in natural units. */
    static final double SCIP_FEASIBILITY = 1e-7;

    /** What floating-point arithmetic may lose in a sum. Anything smaller counts as zero. */
    static final double ROUNDING = 1e-14;

    /** A solved value this near its limit is at it: a row's activity, or a variable from SCIP. */
    static final double SOLUTION_ROUNDING = 1e-12;

    /** A KKT error, such as a reduced cost, below this is zero, as it is to an LP solver. */
    static final double OPTIMALITY = 1e-7;

    /** The largest row violation or KKT error in an answer that is still accepted. */
    static final double ACCEPTABLE_ERROR = 1e-6;

    /** A limit this near is binding, and may have a price. */
    static final double BINDING = 1e-7;

    /** The share of the typical cost that is added to a reduced cost's terms, which may all be tiny. */
    static final double KKT_COST_FLOOR = 1e-4;

    /** In a proof, a price or a reduced cost below this share of the typical cost is zero. */
    static final double COST_ROUNDING = 1e-11;

    /** Large integers excuse a row's violation only up to this share of their largest coefficient. */
    static final double INTEGER_STEP = 1e-4;

    /** A ray must gain this much to count as improving. */
    static final double RAY_GAIN = 1e-12;

    /** A column joins the LP only if its reduced cost is above this. */
    static final double SIFTING_GAIN = 1e-10;

    /** The violation that {@link BoxedLp} leaves, as a share of a column's largest size. */
    static final double BOXED_FEASIBILITY = 1e-10;

    /** Its least stable pivot, and the margin for rounding in a bound that a row implies. */
    static final double BOXED_PIVOT = 1e-9;

    /** An entry is suspect below this share of its row's largest, or if its term stays below this of the limit. */
    static final double SUSPECT_ENTRY = 1e-10;

    /** A suspect entry is negligible below this in natural units, where its row is about one. */
    static final double NEGLIGIBLE_ENTRY = 1e-9;

    /** A negligible entry below this share of its row's largest can only be rounding. */
    static final double ENTRY_ROUNDING = 1e-13;

    /** A cost below this share of the largest suggests a variable in tiny units. */
    static final double TINY_COST = 1e-6;

    /** A term that stays below this share of its row's largest coefficient has no effect on the row. */
    static final double INVISIBLE_TERM = 1e-7;

    /** A row of integers is scaled so that no entry is much above this, which SCIP could not resolve. */
    static final double INTEGER_ROW_RANGE = 1e9;

    private Tolerances() {}
}
