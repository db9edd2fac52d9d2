package dev.hedgerow.search.problem;

import java.util.List;

/** The tolerances of the searches. Each is relative to the size of the terms, unless it says otherwise. */
public final class Tolerances {
    /** A difference in a decision's value below this is rounding. */
    public static final double VALUE_ROUNDING = 1e-11;

    /** A sum that cancels to this is zero. It is small, since a far vertex can prove a small objective. */
    public static final double CANCELLATION = 1e-13;

    /** The rounding in a value or a row's activity at an LP's solution. */
    public static final double SOLUTION_ROUNDING = 1e-12;

    /** A cost that cancels to this is zero, since the sign of its rounding could open a false ray. */
    public static final double ZERO_COST = 1e-12;

    /** However large a bound's terms, its rounding excuses no more than this share of the decision's. */
    public static final double MOST_BOUND_ROUNDING = 1e-6;

    /** What the LP solver's tolerances may leave in a proved bound or in a row. */
    public static final double LP_ERROR = 1e-9;

    /** A decision that passes a bound by more than this disproves it. */
    public static final double OVERSHOOT = 1e-7;

    /** With a wider gap, the bound's prices say little about the decision and are not reported. */
    public static final double PRICED_GAP = 1e-3;

    /** A ray proves the objective unbounded if it gains more than this, and violates no limit by more. */
    public static final double RAY_GAIN = 1e-9;

    /** The restricted master's objective has a kink at zero exposure, where the active set would cycle. Smoothing it
     * over this share of the exposures' size finds the shortest z at which nothing gains. The mixture stays exact. */
    public static final double SMOOTHING = 1e-9;

    /** Keeps the restricted master's step finite when the tie lies on the region's boundary. */
    public static final double LEAST_ROOM = 1e-14;

    /** A column with no more than this share of new direction depends on the active set. */
    public static final double DEPENDENT_COLUMN = 1e-11;

    /** An exposure with more than this share of new direction adds to the optimal face's rank. */
    public static final double NEW_DIRECTION = 1e-8;

    /** A vertex within this share of its spread from the optimum is on the optimal face. */
    public static final double TIED_VERTEX = 1e-7;

    /** How far costs are perturbed to find tied vertices. The second is tried if the first finds a near tie. */
    public static final List<Double> FACE_TILTS = List.of(1e-4, 1e-6);

    /** A violation of an uncertain limit below this is rounding. */
    public static final double LIMIT_VIOLATION = 1e-10;

    /** A tangent with a smaller slope adds nothing to &sigma; &ge; 0. */
    public static final double FLAT_TANGENT = 1e-6;

    /** The interior-point solver's plan and prices are tried from this error on, and its plan may miss a row by as much. */
    public static final double INTERIOR_ERROR = 1e-8;

    /** Its certificate of an infeasible or unbounded program counts from this error on. */
    public static final double INTERIOR_RAY = 1e-10;

    /** Its points are kept from this error on, in case it gets no closer. */
    public static final double NEAR_OPTIMUM = 1e-6;

    /** Its points are offered as they are while their error is above this. A later one could tie with the final plan, and displace it. */
    public static final double EARLY_PLAN = 1e-4;

    /** An amount of the solver's below this, in natural units, is zero. */
    public static final double INTERIOR_ZERO = 1e-8;

    /** A limit whose price is below this share of its slack, in the solver's units, does not bind. */
    public static final double LOOSE_LIMIT = 1e-3;

    /** An amount this near a whole number, in absolute terms, is whole. */
    public static final double INTEGRALITY = 1e-9;

    /** An amount this near a whole number is worth trying at that number. */
    public static final double NEARLY_WHOLE = 1e-6;

    /** The further violation that a row may have at SCIP's point; absolute once its terms pass one. */
    public static final double SCIP_ROW_ERROR = 1e-6;

    /** How far rounding may hold a tree's bound above the optimum, as a share of the first bound. */
    public static final double TREE_BOUND = 1e-10;

    /** The gap for the trial at the estimated costs, which only measures how hard the integers are. */
    public static final double TRIAL_GAP = 1e-4;

    /** A smaller pivot in the covariance of the annealing steps is zero. */
    public static final double SINGULAR_PIVOT = 1e-14;

    private Tolerances() {}
}
