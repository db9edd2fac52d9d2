package dev.hedgerow.evidence;

import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.RowLabels;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.RegionFamily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ties the names in a request's evidence to the model's variables.
 *
 * @param estimated the place in the model of each estimated variable
 * @param response the outcome's column; null unless there are observations
 */
public record Binding(
        int[] estimated, List<String> names, @Nullable String response) {

    static Binding of(LinearRow row, Estimate estimate) {
        Set<String> covered = Set.copyOf(estimate.variables());
        Map<String, Integer> places = places(row, covered);
        for (int k = 0; k < estimate.variables().size(); k++) {
            requireVariable(
                    estimate.variables().get(k), row, places, "/estimate/variables/" + k, ErrorCode.INVALID_REQUEST);
        }
        requireCosts(row, covered, "a place in the estimate", List.of());
        return new Binding(placesOf(estimate.variables(), places), estimate.variables(), null);
    }

    /** The estimated variables keep the model's order, so the order of the columns cannot change a result. */
    static Binding of(LinearRow row, Observations table, Job job) {
        return of(row, table, true, job);
    }

    static Binding of(LinearRow row, Samples samples, Job job) {
        return of(row, samples.table(), false, job);
    }

    private static Binding of(LinearRow row, Observations table, boolean hasOutcome, Job job) {
        Map<String, Integer> places = places(row, mentioned(table));
        Set<String> columns = new HashSet<>(table.columns());
        List<String> spare = new ArrayList<>(table.columns());
        spare.removeIf(places::containsKey);
        requireCosts(row, columns, "a column in the " + (hasOutcome ? "observations" : "samples"), spare);
        requireControls(table, places);
        spare.removeAll(Controls.names(table));
        requireColumn(table, table.time(), "time", places);
        requireColumn(table, table.groups(), "groups", places);
        spare.remove(table.time());
        spare.remove(table.groups());
        spare.removeIf(name -> table.levels(name) != null && !name.equals(table.response()));
        String response =
                hasOutcome ? response(table, spare, places, spare.contains(row.outcome()) ? row.outcome() : "y") : null;
        spare.remove(response);
        spare.removeIf(name -> table.rowCount() > 0 && Dates.ofNumbers(table.values(name)) != null);
        if (hasOutcome && places.containsKey(Regression.FIXED)) {
            throw new Rejection(
                    ErrorCode.INVALID_MODEL,
                    "/model/variables",
                    "The name " + Regression.FIXED + " stands for the fixed part; rename that variable.");
        }

        for (int k = 0; k < table.known().size(); k++) {
            String name = table.known().get(k);
            String path = "/observations/known/" + k;
            if (row.variables()
                            .get(requireVariable(name, row, places, path, ErrorCode.INVALID_OBSERVATIONS))
                            .cost()
                    == null) {
                throw invalid(path, Words.quote(name) + " is listed as known, but the model states no cost for it.");
            }
            columns.remove(name);
        }
        List<String> names = places.keySet().stream().filter(columns::contains).toList();
        if (names.isEmpty()) {
            throw invalid(
                    "/observations",
                    "No cost is left to estimate: name a column after each variable whose cost is unknown. The columns are "
                            + Words.list(table.columns()) + ", and the variables " + Words.list(row.names()) + ".");
        }
        Capacity.require(names.size(), Capacity.ESTIMATED_VARIABLES, "/observations", "estimated variables");
        if (!spare.isEmpty()) {
            job.warn(Words.unusedColumns(
                    spare,
                    row.names().stream()
                            .filter(name -> !table.columns().contains(name))
                            .toList()));
        }
        return new Binding(placesOf(names, places), names, response);
    }

    /** The outcome less the known variables' share of it. */
    double[] outcomes(LinearRow row, Observations table) {
        double[] outcomes = columnsOf(table, List.of(Objects.requireNonNull(response)))
                .values()
                .iterator()
                .next()
                .clone();
        Map<String, double[]> known = columnsOf(table, table.known());
        for (Variable variable : row.variables()) {
            double[] column = known.get(variable.name());
            if (column != null) {
                Vectors.add(outcomes, -variable.knownCost(), column);
            }
        }
        return outcomes;
    }

    /** The columns of those names that have one, which must hold numbers. */
    static Map<String, double[]> columnsOf(Observations table, List<String> names) {
        Map<String, Integer> places = new HashMap<>();
        table.columns().forEach(name -> places.put(name, places.size()));
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : names) {
            Integer place = places.get(name);
            if (table.levels(name) != null) {
                throw invalid(
                        "/observations/columns/" + place,
                        "Column " + Words.quote(name) + " holds text, and must hold numbers.");
            }
            if (place != null) {
                columns.put(name, table.column(place));
            }
        }
        return columns;
    }

    private static void requireColumn(
            Observations table, @Nullable String name, String role, Map<String, Integer> places) {
        if (name == null) {
            return;
        }
        String subject = role + " names " + Words.quote(name) + ", which is ";
        if (places.containsKey(name) || name.equals(table.response())) {
            throw invalid(
                    "/observations/" + role,
                    subject + (places.containsKey(name) ? "a variable of the model." : "the outcome."));
        }
        if (!table.columns().contains(name)) {
            throw invalid("/observations/" + role, subject + "not a column." + Words.didYouMean(name, table.columns()));
        }
        if (role.equals("groups") && (Controls.names(table).contains(name) || name.equals(table.time()))) {
            throw invalid(
                    "/observations/groups",
                    subject + (name.equals(table.time()) ? "the time." : "also a control; leave it out there."));
        }
    }

    private static void requireControls(Observations table, Map<String, Integer> places) {
        List<String> controls = Controls.names(table);
        for (String name : controls) {
            String path = table.controls().contains(name) ? "/observations/controls" : "/observations/categories";
            if (places.containsKey(name) || name.equals(table.response())) {
                throw invalid(
                        path,
                        Words.quote(name) + " is "
                                + (places.containsKey(name) ? "a variable of the model" : "the outcome")
                                + ", so it cannot be a control.");
            }
            if (!table.columns().contains(name)) {
                throw invalid(
                        path,
                        "The control " + Words.quote(name) + " is not a column."
                                + Words.didYouMean(name, table.columns()));
            }
        }
        for (String name : table.at().keySet()) {
            if (!controls.contains(name)) {
                throw invalid(
                        "/observations/at" + Words.step(name),
                        "at sets " + Words.quote(name) + ", which is not among the controls."
                                + Words.didYouMean(name, controls));
            }
        }
    }

    RegionFamily usable(RegionFamily regions, String path) {
        requireUsable(regions.unit().center(), path);
        requireUsable(regions.unit().standardErrors(), path);
        return regions;
    }

    /** Rejects estimates that no LP could take as costs. */
    void requireUsable(double[] numbers, String path) {
        for (int k = 0; k < names.size(); k++) {
            if (!(Math.abs(numbers[k]) < LinearProgram.INFINITE)) {
                throw new Rejection(
                        ErrorCode.INVALID_OBSERVATIONS,
                        path,
                        "The estimated cost of " + Words.quote(names.get(k))
                                + ", or its error, is 1e30 or more. Measure it or the outcome in other units.");
            }
        }
    }

    private static String response(Observations table, List<String> spare, Map<String, Integer> places, String usual) {
        String path = "/observations/response";
        String named = table.response();
        if (named == null) {
            if (spare.size() == 1
                    && !spare.contains(usual)
                    && RowLabels.areLabels(
                            spare.get(0), table.column(table.columns().indexOf(spare.get(0))))) {
                throw RowLabels.noOutcome(spare, path);
            }
            if (spare.size() == 1
                    && !spare.contains(usual)
                    && RowLabels.isSum(
                            table.values(spare.get(0)),
                            table.columns().stream()
                                    .filter(places::containsKey)
                                    .map(table::values)
                                    .toList())) {
                throw RowLabels.onlyASum(spare.get(0));
            }
            if (spare.size() == 1 || spare.contains(usual)) {
                return spare.size() == 1 ? spare.get(0) : usual;
            }
            throw invalid(
                    path,
                    spare.isEmpty()
                            ? "Every column is a variable of the model; add one that holds the outcome."
                                    + " If a variable stands for the outcome, name it in `response`."
                                    + RowLabels.SAMPLES
                            : "Any of " + Words.list(spare) + " could be the outcome; name it in `response`.");
        }
        if (spare.contains(named)) {
            return named;
        }
        throw invalid(
                path,
                places.containsKey(named)
                        ? "The response " + Words.quote(named)
                                + " is a variable of the model, which only the objective's outcome can be; name the outcome's column."
                        : "The response " + Words.quote(named) + " is not a column." + Words.didYouMean(named, spare));
    }

    /** A misspelt column must not pass as a cost of zero. */
    private static void requireCosts(LinearRow row, Set<String> covered, String cover, List<String> spare) {
        for (int j = 0; j < row.variables().size(); j++) {
            Variable variable = row.variables().get(j);
            if (variable.cost() == null && !covered.contains(variable.name())) {
                throw new Rejection(
                        ErrorCode.INVALID_MODEL,
                        "/model/variables/" + j,
                        "Variable " + Words.quote(variable.name()) + " needs " + cover
                                + ", or a stated cost (0 if it has none)."
                                + Words.nearest(variable.name(), spare.size() > 1 ? spare : List.of())
                                        .map(name -> " The nearest spare column is " + Words.quote(name) + ".")
                                        .orElse(""));
            }
        }
    }

    private static int requireVariable(
            String name, LinearRow row, Map<String, Integer> places, String path, ErrorCode code) {
        Integer place = places.get(name);
        if (place == null) {
            throw new Rejection(
                    code,
                    path,
                    Words.quote(name) + " is not a variable of the model." + Words.didYouMean(name, row.names()));
        }
        return place;
    }

    private static Set<String> mentioned(Observations table) {
        Set<String> names = new HashSet<>(table.columns());
        names.addAll(table.known());
        names.addAll(Controls.names(table));
        Stream.of(table.response(), table.time(), table.groups())
                .filter(Objects::nonNull)
                .forEach(names::add);
        return names;
    }

    /** Of the variables that have one of these names, in the model's order. */
    private static Map<String, Integer> places(LinearRow row, Set<String> names) {
        Map<String, Integer> places = new LinkedHashMap<>();
        for (int j = 0; j < row.variables().size(); j++) {
            String name = row.variables().get(j).name();
            if (names.contains(name)) {
                places.put(name, j);
            }
        }
        return places;
    }

    private static int[] placesOf(List<String> names, Map<String, Integer> places) {
        return names.stream().map(places::get).mapToInt(Integer::intValue).toArray();
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, path, message);
    }
}
