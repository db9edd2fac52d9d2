package dev.hedgerow.format.model;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what either format states, within limits that keep any file inside a 512 MB heap. */
final class Assembly {
    static final int MAX_NAMES = 1_000_000;
    static final int MAX_NAME_CHARACTERS = 25_000_000;
    static final int MAX_ENTRIES = 5_000_000;

    final ModelWarnings noticed = new ModelWarnings();
    double offset;

    @Nullable
    String objectiveName;

    private final Cursor cursor;
    private final Map<String, DraftColumn> byName = new HashMap<>();
    private final List<DraftColumn> columns = new ArrayList<>();
    private final List<DraftRow> rows = new ArrayList<>();
    private int names;
    private long nameCharacters;
    private int entries;

    Assembly(Cursor cursor) {
        this.cursor = cursor;
    }

    @Nullable
    DraftColumn find(String name) {
        return byName.get(name);
    }

    Set<String> variableNames() {
        return byName.keySet();
    }

    /** The variable of this name, which is new if the name is. */
    DraftColumn column(Token name) {
        DraftColumn column = byName.get(name.text());
        if (column == null) {
            if (name.text().isBlank()) {
                throw cursor.invalid(name, "A variable's name is blank.");
            }
            count(name.text());
            column = new DraftColumn(name.text(), columns.size());
            columns.add(column);
            byName.put(column.name, column);
        }
        return column;
    }

    /** A new constraint. One with no name is called by its place, as in a JSON model. */
    DraftRow row(@Nullable String name) {
        DraftRow row = new DraftRow(name == null ? "#" + rows.size() : name);
        count(row.name);
        rows.add(row);
        return row;
    }

    /** Counts a name that is kept in memory. */
    void count(String name) {
        nameCharacters += name.length();
        cursor.requireWithin(++names, MAX_NAMES, "variables and constraints");
        cursor.requireWithin(nameCharacters, MAX_NAME_CHARACTERS, "characters in all names");
    }

    /** Adds a term to a row, or to the objective if there is no row. */
    void add(@Nullable DraftRow row, DraftColumn column, double value, Token at) {
        cursor.requireWithin(++entries, MAX_ENTRIES, "coefficients");
        if (row == null) {
            column.cost = finite(column.cost + value, at);
        } else {
            row.add(column.place, finite(value, at));
        }
    }

    double finite(double value, Token at) {
        if (!(Math.abs(value) < LinearProgram.INFINITE)) {
            throw cursor.invalid(at, "A coefficient or constant must be smaller in size than 1e30.");
        }
        return value;
    }

    double lower(double value, Token at) {
        if (value >= LinearProgram.INFINITE) {
            throw cursor.invalid(at, "A lower limit cannot be infinity (1e30 or more).");
        }
        return value;
    }

    double upper(double value, Token at) {
        if (value <= -LinearProgram.INFINITE) {
            throw cursor.invalid(at, "An upper limit cannot be minus infinity (-1e30 or less).");
        }
        return value;
    }

    ParsedModel finish(Sense sense) {
        byName.clear();
        noteNamesAlike();
        List<Variable> variables = new ArrayList<>(columns.size());
        columns.forEach(column -> variables.add(column.finish(noticed)));
        columns.clear();
        double[] sums = new double[variables.size()];
        List<Constraint> constraints = new ArrayList<>(rows.size());
        rows.forEach(row -> constraints.add(row.finish(sums)));
        rows.clear();
        try {
            return new ParsedModel(
                    new LinearProgram(sense, variables, constraints, offset), noticed.warnings(), objectiveName);
        } catch (Rejection rejection) {
            // Its path would point into a JSON model.
            throw cursor.invalid(cursor.here(), rejection.getMessage());
        }
    }

    private void noteNamesAlike() {
        Map<String, String> byLowerCase = new HashMap<>();
        for (DraftColumn column : columns) {
            String other = byLowerCase.putIfAbsent(column.name.toLowerCase(Locale.ROOT), column.name);
            if (other != null) {
                noticed.note(ModelWarnings.Kind.LETTER_CASE, other);
                noticed.note(ModelWarnings.Kind.LETTER_CASE, column.name);
            }
        }
    }
}
