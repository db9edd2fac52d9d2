package dev.hedgerow.format.model;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the data lines of an MPS file mean. A line is checked in full before it changes anything, so that it can be
 * tried in both layouts.
 */
final class MpsTables {
    private static final Set<String> WITH_VALUE = Set.of("UP", "LO", "FX", "LI", "UI");
    private static final Set<String> WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");

    /** The fields make no sense as they were cut. */
    static final class Misfit extends Exception {
        private static final long serialVersionUID = 1L;

        private final transient Token at;
        private final transient Collection<String> candidates;

        Misfit(Token at, String message, Collection<String> candidates) {
            super(message, null, false, false);
            this.at = at;
            this.candidates = candidates;
        }

        /** Only now is the nearest name looked for: a fixed file has a misfit on every continued line. */
        Rejection explain(Cursor cursor) {
            return cursor.invalid(at, getMessage() + Words.didYouMean(at.text(), candidates));
        }
    }

    /** A line of ROWS. An N row has no constraint, and a number that is not stated is NaN. */
    private static final class Declared {
        final char type;
        final @Nullable DraftRow row;
        double side = Double.NaN;
        double range = Double.NaN;

        Declared(char type, @Nullable DraftRow row) {
            this.type = type;
            this.row = row;
        }
    }

    private record Entry(Declared declared, Token name, Token at, double value) {}

    private final Cursor cursor;
    private final Assembly assembly;
    private final Map<String, Declared> rows = new HashMap<>();
    private final Map<String, String> firstVectors = new HashMap<>();
    private final Map<String, String> lastVectors = new HashMap<>();
    private @Nullable Token objectiveName;
    private @Nullable Declared objective;
    private @Nullable DraftColumn lastColumn;
    private boolean marked;

    MpsTables(Cursor cursor, Assembly assembly) {
        this.cursor = cursor;
        this.assembly = assembly;
    }

    /** Drops a trailing comment: from a dollar or a star on, unless that starts a name. */
    static List<Token> withoutComment(List<Token> fields, int from, Predicate<String> isName) {
        for (int field = from; field < fields.size(); field++) {
            String text = fields.get(field).text();
            if ((text.startsWith("$") || text.startsWith("*")) && !isName.test(text) && !isPair(fields, field)) {
                return fields.subList(0, field);
            }
        }
        return fields;
    }

    /** A last word and a number are a misspelt entry, which must not vanish as a comment. */
    private static boolean isPair(List<Token> fields, int field) {
        return field == fields.size() - 2
                && fields.get(field).text().length() > 1
                && !Double.isNaN(fields.get(field + 1).number());
    }

    boolean hasRows() {
        return !rows.isEmpty();
    }

    boolean isRow(String name) {
        return rows.containsKey(name);
    }

    void chooseObjective(Token name) {
        if (hasRows()) {
            throw cursor.invalid(name, "OBJNAME must come before ROWS.");
        }
        objectiveName = name;
    }

    /** The change that the line asks for. */
    Runnable interpret(String section, List<Token> fields, Token end) throws Misfit {
        return switch (section) {
            case "COLUMNS" -> column(withoutComment(fields, 2, this::isRow), end);
            case "RHS", "RANGES" -> limits(section, withoutComment(fields, 2, this::isRow), end);
            case "BOUNDS" -> bound(withoutComment(fields, 2, name -> assembly.find(name) != null), end);
            default -> row(withoutComment(fields, 2, name -> false), end);
        };
    }

    void finish() {
        if (objectiveName != null && objective == null) {
            throw cursor.invalid(objectiveName, "OBJNAME gives " + objectiveName.quoted() + ", which is no N row.");
        }
        rows.clear();
    }

    private Runnable row(List<Token> fields, Token end) throws Misfit {
        Token type = fields.get(0);
        if (type.text().length() != 1 || !"NLGE".contains(type.upper())) {
            throw expected("a row's type (N, L, G or E)", type);
        }
        Token name = field(fields, 1, end);
        if (name.text().isEmpty()) {
            throw expected("a row's name", name);
        }
        if (type.is("N") && fields.size() == 6 && fields.stream().skip(2).noneMatch(f -> Double.isNaN(f.number()))) {
            throw cursor.unsupported(fields.get(2), "Multiple objectives");
        }
        requireEnd(fields, 2);
        if (isRow(name.text())) {
            throw new Misfit(name, "Row " + name.quoted() + " is declared twice; rename one.", List.of());
        }
        return () -> declare(type.upper().charAt(0), name.text());
    }

    private void declare(char type, String name) {
        Declared declared = new Declared(type, type == 'N' ? null : assembly.row(name));
        rows.put(name, declared);
        if (declared.row != null) {
            setLimits(declared, declared.row, cursor.here());
            return;
        }
        assembly.count(name);
        if (objective == null && (objectiveName == null || objectiveName.text().equals(name))) {
            objective = declared;
            assembly.objectiveName = name;
        } else {
            assembly.noticed.note(ModelWarnings.Kind.UNUSED_OBJECTIVE, name);
        }
    }

    private Runnable column(List<Token> fields, Token end) throws Misfit {
        if (fields.size() >= 3 && fields.get(fields.size() - 2).is("'MARKER'")) {
            return marker(fields.get(fields.size() - 1));
        }
        Token name = fields.get(0);
        DraftColumn above = name.text().isEmpty() ? lastColumn : null;
        if (name.text().isEmpty() && above == null) {
            throw expected("a variable's name", name);
        }
        List<Entry> entries = entries(fields, 1, end);
        return () -> {
            DraftColumn column = above == null ? assembly.column(name) : above;
            lastColumn = column;
            if (marked) {
                column.kind = DraftColumn.Kind.MARKED;
            }
            for (Entry entry : entries) {
                if (entry.declared().row != null || entry.declared() == objective) {
                    assembly.add(entry.declared().row, column, entry.value(), entry.at());
                }
            }
        };
    }

    private Runnable marker(Token kind) throws Misfit {
        if (kind.is("'SOSORG'") || kind.is("'SOSEND'")) {
            throw cursor.unsupported(kind, "SOS constraints");
        }
        if (!kind.is("'INTORG'") && !kind.is("'INTEND'")) {
            throw expected("'INTORG' or 'INTEND'", kind);
        }
        return () -> marked = kind.is("'INTORG'");
    }

    private Runnable limits(String section, List<Token> fields, Token end) throws Misfit {
        boolean named = fields.size() % 2 == 1 || !isRow(fields.get(0).text());
        List<Entry> entries = entries(fields, named ? 1 : 0, end);
        return () -> {
            if (isFirstVector(section, named ? fields.get(0).text() : "")) {
                entries.forEach(entry -> limit(section.equals("RANGES"), entry));
            }
        };
    }

    private void limit(boolean isRange, Entry entry) {
        Declared declared = entry.declared();
        double value = entry.value();
        double before = isRange ? declared.range : declared.side;
        if (!Double.isNaN(before)) {
            assembly.noticed.note(
                    ModelWarnings.Kind.REPEATED_LIMIT, entry.name().text());
            value = assembly.finite(value + before, entry.at());
        }
        if (isRange) {
            declared.range = value;
        } else {
            declared.side = value;
        }
        if (declared.row != null) {
            setLimits(declared, declared.row, entry.at());
        } else if (declared == objective && !isRange) {
            assembly.offset = 0 - assembly.finite(value, entry.at());
        }
    }

    /** A range opens the row's free side by its size. An E row has none, so there the range's sign picks one. */
    private void setLimits(Declared declared, DraftRow row, Token at) {
        double side = Double.isNaN(declared.side) ? 0 : declared.side;
        double unstated = declared.type == 'E' ? 0 : Double.POSITIVE_INFINITY;
        double width = Double.isNaN(declared.range) ? unstated : Math.abs(declared.range);
        boolean below = declared.type == 'L' || (declared.type == 'E' && declared.range < 0);
        double far = Double.isInfinite(width) ? width : (below ? -side : side) + width;
        row.lower = assembly.lower(below ? 0 - far : side, at);
        row.upper = assembly.upper(below ? side : far, at);
    }

    private Runnable bound(List<Token> fields, Token end) throws Misfit {
        Token type = fields.get(0);
        String kind = type.upper();
        if (kind.equals("SC") || kind.equals("SI")) {
            throw cursor.unsupported(type, "Semi-continuous variables");
        }
        boolean valued = WITH_VALUE.contains(kind);
        if (!valued && !WITHOUT_VALUE.contains(kind)) {
            throw expected("a bound's type (UP, LO, FX, FR, MI, PL, BV, LI or UI)", type);
        }
        // The vector's name may be left out, and a type that needs no value may still have one.
        boolean named = fields.size() > 3
                || (fields.size() == 3
                        && (Double.isNaN(fields.get(2).number())
                                || (!valued && assembly.find(fields.get(2).text()) != null)));
        int place = named ? 2 : 1;
        Token name = field(fields, place, end);
        DraftColumn column = assembly.find(name.text());
        if (column == null) {
            String message = "Expected a variable from COLUMNS, but found " + name.quoted() + ".";
            throw new Misfit(name, message, assembly.variableNames());
        }
        Token at = field(fields, place + 1, end);
        double value = valued || fields.size() > place + 1 ? number(at) : 0;
        requireEnd(fields, place + 2);
        return () -> {
            if (isFirstVector("BOUNDS", named ? fields.get(1).text() : "")) {
                setBound(column, kind, value, at);
            }
        };
    }

    private void setBound(DraftColumn column, String kind, double value, Token at) {
        switch (kind) {
            case "LO", "LI", "FX" -> column.lower = assembly.lower(value, at);
            case "MI", "FR" -> column.lower = Double.NEGATIVE_INFINITY;
            case "BV" -> column.lower = 0;
            default -> {}
        }
        switch (kind) {
            case "UP", "UI", "FX" -> column.upper = assembly.upper(value, at);
            case "PL", "FR" -> column.upper = Double.POSITIVE_INFINITY;
            case "BV" -> column.upper = 1;
            default -> {}
        }
        if (kind.equals("LI") || kind.equals("UI") || kind.equals("BV")) {
            column.kind = DraftColumn.Kind.INTEGER;
        }
    }

    /** A blank name continues the vector above. */
    private boolean isFirstVector(String section, String name) {
        if (!name.isEmpty()) {
            firstVectors.putIfAbsent(section, name);
            lastVectors.put(section, name);
        }
        String vector = lastVectors.get(section);
        if (vector == null || vector.equals(firstVectors.get(section))) {
            return true;
        }
        assembly.noticed.note(ModelWarnings.Kind.UNUSED_VECTOR, vector);
        return false;
    }

    /** One or more pairs of a row and a number. */
    private List<Entry> entries(List<Token> fields, int from, Token end) throws Misfit {
        List<Entry> entries = new ArrayList<>(2);
        for (int place = from; place == from || place < fields.size(); place += 2) {
            Token name = field(fields, place, end);
            Declared declared = rows.get(name.text());
            if (declared == null) {
                throw new Misfit(name, "Expected a row from ROWS, but found " + name.quoted() + ".", rows.keySet());
            }
            Token at = field(fields, place + 1, end);
            entries.add(new Entry(declared, name, at, number(at)));
        }
        return entries;
    }

    private static Token field(List<Token> fields, int place, Token end) {
        return place < fields.size() ? fields.get(place) : end;
    }

    private static double number(Token field) throws Misfit {
        double value = field.number();
        if (Double.isNaN(value)) {
            throw expected("a number", field);
        }
        return value;
    }

    private static void requireEnd(List<Token> fields, int count) throws Misfit {
        if (fields.size() > count) {
            throw expected("the end of the line", fields.get(count));
        }
    }

    private static Misfit expected(String what, Token found) {
        return new Misfit(found, "Expected " + what + ", but found " + found.quoted() + ".", List.of());
    }
}
