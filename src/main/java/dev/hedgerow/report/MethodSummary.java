package dev.hedgerow.report;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Within;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A method in words. */
public final class MethodSummary {
    /** In reading order. A choice that is not listed goes unmentioned, and a phrase with no comma qualifies the next. */
    private static final List<Map.Entry<Enum<?>, String>> PHRASES = List.of(
            Map.entry(Shape.SMOOTH, "smooth curve,"),
            Map.entry(Estimator.LS, "least squares,"),
            Map.entry(Estimator.LAD, "least absolute deviation,"),
            Map.entry(Formulas.PUBLISHED, "published"),
            Map.entry(Scheme.PAIRS, "pairs"),
            Map.entry(RegionKind.F, "F region,"),
            Map.entry(RegionKind.BOOTSTRAP, "bootstrap,"),
            Map.entry(RegionKind.JACKKNIFE, "jackknife,"),
            Map.entry(Errors.AR1, "AR(1) errors,"),
            Map.entry(Within.RANGE, "within the range,"),
            Map.entry(Within.HULL, "within the hull,"),
            Map.entry(Radius.TIGHT, "tight radius,"),
            Map.entry(SearchKind.ANNEALING, "annealing,"),
            Map.entry(Outlook.OPTIMISTIC, "optimistic,"));

    private MethodSummary() {}

    /** @param choices the settings' values, as a request spells them */
    public static String of(Collection<String> choices) {
        return PHRASES.stream()
                .filter(phrase -> choices.contains(Words.of(phrase.getKey())))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(" "))
                .replaceFirst(",$", "");
    }

    static String of(Method method) {
        Stream<Enum<?>> fit = Stream.of(
                method.shape(),
                method.estimator(),
                method.formulas(),
                method.region(),
                method.errors(),
                method.radius());
        Stream<Enum<?>> search = Stream.of(method.within(), method.search(), method.outlook());
        Stream<Enum<?>> all = Stream.concat(Stream.concat(fit, search), Stream.ofNullable(method.scheme()));
        return (method.auto() ? "auto, " : "")
                + of(all.map(Words::of).toList())
                + (method.replicates() == null ? "" : ", " + Text.count(method.replicates(), "replicate"));
    }
}
