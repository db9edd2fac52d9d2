package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Past decisions and their outcomes: a table of finite numbers with one row for each. */
@Api
public final class Observations implements Evidence {
    /** Squares of larger numbers, summed over the rows, could overflow. */
    public static final double LARGEST = 1e100;

    private final List<String> columns;
    private final double[][] values;
    private final @Nullable String response;
    private final List<String> known;

    private Observations(List<String> columns, double[][] values, @Nullable String response, List<String> known) {
        this.columns = List.copyOf(columns);
        this.values = values;
        this.response = response;
        this.known = List.copyOf(known);
    }

    /** A table from its rows, which are copied. */
    public static Observations ofRows(List<String> columns, double[][] rows) {
        double[][] values = new double[columns.size()][rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns.size()) {
                throw invalid(
                        "/rows/" + i,
                        "Row " + i + " has " + rows[i].length + " values, but there are " + columns.size()
                                + " columns.");
            }
            for (int j = 0; j < values.length; j++) {
                values[j][i] = rows[i][j];
            }
        }
        return ofColumns(columns, values);
    }

    /** A table that takes over one array for each column: the caller must not change them afterwards. */
    public static Observations ofColumns(List<String> columns, double[][] values) {
        if (columns.isEmpty() || values.length != columns.size()) {
            throw invalid("/columns", "The observations need a name for each column, and at least one column.");
        }
        Capacity.require(values[0].length, Capacity.ROWS, "/observations", "rows");
        Set<String> seen = new HashSet<>();
        for (int j = 0; j < values.length; j++) {
            String name = columns.get(j);
            if (!seen.add(name)) {
                throw invalid("/columns/" + j, "Column " + Words.quote(name) + " stands twice; rename or remove one.");
            }
            if (values[j].length != values[0].length) {
                throw invalid("/columns/" + j, "Column " + Words.quote(name) + " differs in length from the first.");
            }
            requireUsable(name, j, values[j]);
        }
        return new Observations(columns, values, null, List.of());
    }

    /** Names the outcome's column. By default it is the one column that is no variable, else {@code y}. */
    public Observations withResponse(@Nullable String column) {
        return new Observations(columns, values, column, known);
    }

    /** Names variables that have a column but keep the model's cost: their share is taken off the outcome. */
    public Observations withKnown(List<String> variables) {
        return new Observations(columns, values, response, variables);
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.observations(this);
    }

    public List<String> columns() {
        return columns;
    }

    public int rowCount() {
        return values[0].length;
    }

    /** The values of a column, shared and not copied since tables can be large: do not change them. */
    public double[] column(int place) {
        return values[place];
    }

    public @Nullable String response() {
        return response;
    }

    public List<String> known() {
        return known;
    }

    private static void requireUsable(String name, int place, double[] column) {
        for (int i = 0; i < column.length; i++) {
            if (!(Math.abs(column[i]) <= LARGEST)) {
                throw invalid(
                        "/rows/" + i + "/" + place,
                        "Column " + Words.quote(name) + " holds " + column[i] + " in row " + i
                                + "; values must be numbers no larger in size than 1e100.");
            }
        }
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, "/observations" + path, message);
    }
}
