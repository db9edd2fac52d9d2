package dev.hedgerow.study;

import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import java.util.List;

/**
 * One of Tables 1 to 6 of Bouza-Herrera, Allende-Alonso and Chen (2008), with its figures as printed.
 *
 * @param printed for each of the {@link PaperErrors}: both methods' means, then both standard deviations
 */
record PaperTable(int number, String subject, Estimator estimator, List<Variant> variants, double[][] printed) {

    /** One of a table's two columns. */
    record Variant(String name, RegionKind region, SearchKind search) {}

    static final List<PaperTable> ALL = List.of(
            new PaperTable(1, "least squares, F region", Estimator.LS, searches(""), new double[][] {
                {21.394, 17.436, 5.333, 4.781},
                {19.802, 17.362, 3.140, 0.154},
                {10.893, 10.976, 0.647, 0.662},
                {17.720, 13.812, 3.244, 0.697},
                {28.326, 15.427, 1.392, 0.287}
            }),
            new PaperTable(2, "least absolute deviation, F region", Estimator.LAD, searches("-lad"), new double[][] {
                {15.414, 14.083, 1.162, 1.142},
                {16.229, 13.001, 2.65, 1.459},
                {12.965, 11.162, 1.504, 1.112},
                {17.482, 14.062, 2.278, 1.304},
                {11.721, 11.489, 2.752, 1.327}
            }),
            new PaperTable(
                    3, "least squares, resampled, Algorithm 1", Estimator.LS, regions(SearchKind.MSA), new double[][] {
                        {21.371, 21.337, 3.667, 4.090},
                        {19.821, 19.629, 2.654, 3.162},
                        {10.981, 10.991, 0.255, 0.409},
                        {17.499, 17.923, 2.994, 3.667},
                        {27.151, 27.289, 1.392, 1.579}
                    }),
            new PaperTable(
                    4,
                    "least absolute deviation, resampled, Algorithm 1",
                    Estimator.LAD,
                    regions(SearchKind.MSA),
                    new double[][] {
                        {18.116, 17.956, 5.021, 4.652},
                        {17.986, 17.721, 0.281, 0.196},
                        {10.825, 11.053, 0.655, 0.671},
                        {13.552, 13.912, 0.724, 0.821},
                        {15.821, 15.839, 0.301, 0.294}
                    }),
            new PaperTable(
                    5,
                    "least squares, resampled, Algorithm 2",
                    Estimator.LS,
                    regions(SearchKind.ANNEALING),
                    new double[][] {
                        {17.415, 17.413, 4.928, 4.653},
                        {18.026, 17.602, 0.302, 0.188},
                        {10.870, 10.993, 0.645, 0.683},
                        {13.533, 13.987, 0.766, 0.797},
                        {15.902, 15.853, 0.3297, 0.284}
                    }),
            new PaperTable(
                    6,
                    "least absolute deviation, resampled, Algorithm 2",
                    Estimator.LAD,
                    regions(SearchKind.ANNEALING),
                    new double[][] {
                        {18.771, 17.737, 5.122, 4.453},
                        {17.802, 17.600, 0.244, 0.122},
                        {10.822, 10.969, 0.664, 0.689},
                        {13.821, 14.039, 0.788, 0.810},
                        {15.594, 15.594, 0.369, 0.223}
                    }));

    double printedMean(PaperErrors errors, Variant variant) {
        return printedFor(errors)[variants.indexOf(variant)];
    }

    double printedDeviation(PaperErrors errors, Variant variant) {
        return printedFor(errors)[variants.size() + variants.indexOf(variant)];
    }

    private double[] printedFor(PaperErrors errors) {
        return printed[List.of(PaperErrors.values()).indexOf(errors)];
    }

    private static List<Variant> searches(String suffix) {
        return List.of(
                new Variant("msa" + suffix, RegionKind.F, SearchKind.MSA),
                new Variant("saamsa" + suffix, RegionKind.F, SearchKind.ANNEALING));
    }

    private static List<Variant> regions(SearchKind search) {
        return List.of(
                new Variant("bootstrap", RegionKind.BOOTSTRAP, search),
                new Variant("jackknife", RegionKind.JACKKNIFE, search));
    }
}
