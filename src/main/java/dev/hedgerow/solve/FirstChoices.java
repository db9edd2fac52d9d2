package dev.hedgerow.solve;

import dev.hedgerow.evidence.TableSurvey;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code auto} chooses from the look of each table of observations, before anything is fitted. */
final class FirstChoices {
    /** What a smooth fit takes. It would refuse or override any other stated value. */
    private static final List<Map.Entry<String, String>> SMOOTH_NEEDS = List.of(
            Map.entry("estimator", "ls"),
            Map.entry("region", "f"),
            Map.entry("formulas", "calibrated"),
            Map.entry("search", "annealing"),
            Map.entry("radius", "full"));

    /** Values that a smooth fit would override. */
    private static final List<Map.Entry<String, Object>> SMOOTH_OVERRIDES = List.of(
            Map.entry("target", "contribution"), Map.entry("within", "anywhere"), Map.entry("intercept", false));

    private AutoSettings settings;
    private boolean curved;
    private boolean straight;

    private FirstChoices(Request request) {
        this.settings = new AutoSettings(request);
    }

    /** Throws the {@link Rejection} of a table that no settings could fit. */
    static AutoSettings of(Request sent, Job job) {
        FirstChoices first = new FirstChoices(sent);
        PricedOutcome outcome = PricedOutcome.of(sent);
        Request request = outcome == null ? sent : outcome.setAside(sent);
        if (request.evidence() instanceof Observations table) {
            first.choose(null, TableSurvey.of(Fits.objectiveRow(request), table, job));
        }
        List<Variable> costless = ConstraintFit.sharedVariables(request);
        request.estimatedConstraints().forEach((name, row) -> {
            if (row.evidence() instanceof Observations table) {
                first.choose(name, ConstraintFit.survey(name, table, request.model(), costless, job));
            }
        });
        return first.confined();
    }

    /** A request without {@code auto} stays as it is. */
    static Request applied(Request sent, Job job) {
        return sent.method().auto() ? of(sent, job).request() : sent;
    }

    /** The stated setting that rules a smooth fit out. */
    static Optional<String> againstSmooth(AutoSettings settings, @Nullable String constraint) {
        return Stream.concat(
                        SMOOTH_NEEDS.stream()
                                .filter(need -> !settings.allows(constraint, need.getKey(), need.getValue())),
                        SMOOTH_OVERRIDES.stream()
                                .filter(own -> settings.states(constraint, own.getKey(), own.getValue())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private void choose(@Nullable String constraint, TableSurvey table) {
        shape(constraint, table);
        if (!settings.states(constraint, "intercept", false)) {
            take(
                    constraint,
                    "target",
                    "total",
                    "The whole outcome counts, with the part that comes whatever you decide.");
        }
        if (table.time() != null) {
            take(
                    constraint,
                    "errors",
                    "ar1",
                    "The rows are in time order by " + Words.quote(table.time())
                            + ", so each period's error may carry over to the next.");
        } else {
            take(
                    constraint,
                    "errors",
                    "independent",
                    Objects.requireNonNullElse(
                            table.notOrdered(),
                            "The table has no dates. If a column tells the rows' order, name it in `time`."));
        }
    }

    private void shape(@Nullable String constraint, TableSurvey table) {
        String obstacle = againstSmooth(settings, constraint)
                .map(setting -> "A smooth fit does not go with the stated `" + setting + "`.")
                .orElse(
                        table.bendable()
                                ? table.notSmooth()
                                : "No amount has three distinct values, so no bend could show.");
        if (obstacle == null) {
            take(
                    constraint,
                    "shape",
                    "smooth",
                    "The table has enough rows and distinct amounts to show where the outcome bends.");
        } else {
            take(constraint, "shape", "linear", obstacle);
        }
        if (settings.has(constraint, "shape", "smooth") || settings.states(constraint, "shape", "smooth")) {
            curved = true;
            return;
        }
        straight = true;
        if (!table.constant()) {
            take(constraint, "intercept", true, "Part of the outcome may not depend on the amounts.");
        }
    }

    private AutoSettings confined() {
        if (straight) {
            take(
                    null,
                    "within",
                    "hull",
                    "A straight line is known to hold only among the past decisions, so the plan is a mixture of them.");
        } else if (curved) {
            take(null, "within", "range", "The rows show nothing beyond each amount's past range.");
        }
        return settings;
    }

    private void take(@Nullable String constraint, String setting, Object value, String why) {
        settings = settings.with(constraint, setting, value, why);
    }
}
