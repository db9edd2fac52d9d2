package dev.hedgerow.format.model;

import dev.hedgerow.format.model.LpLexer.Kind;
import dev.hedgerow.format.model.LpSections.Section;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Sense;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the CPLEX LP format. */
final class LpReader {
    private static final Pattern DIVISION = Pattern.compile("/[\\d.]++$");

    private final Cursor cursor;
    private final LpLexer lexer;
    private final Assembly assembly;
    private final LpSections sections;

    LpReader(Cursor cursor) {
        this.cursor = cursor;
        lexer = new LpLexer(cursor);
        assembly = new Assembly(cursor);
        sections = new LpSections(lexer, assembly, next().column());
    }

    ParsedModel read() {
        Sense sense = sense();
        assembly.objectiveName = label();
        assembly.offset = expression(null, false);
        if (!sections.atBoundary()) {
            throw expected("+, - or Subject To");
        }
        Section section = sections.open();
        if (section == null) {
            throw expected("Subject To, Bounds or End");
        }
        while (section != null && section != Section.END) {
            while (!sections.atBoundary()) {
                statement(section);
            }
            section = sections.open();
        }
        if (section == null) {
            assembly.noticed.note(ModelWarnings.Kind.MISSING_END, "End");
        } else if (!lexer.at(Kind.END)) {
            throw expected("nothing after End");
        }
        return assembly.finish(sense);
    }

    private Sense sense() {
        String word = next().upper();
        if (word.startsWith("/")) {
            throw lpSolve("A comment opens with a slash");
        }
        if (!word.matches("(MAX|MIN)(IMI[SZ]E|IMUM)?")) {
            throw expected("Maximize or Minimize, as an LP file starts (an MPS file starts with NAME or ROWS)");
        }
        lexer.take();
        if (lexer.at(Kind.COLON)) {
            throw lpSolve("A colon follows the sense");
        }
        if (next().is("multi") && lexer.peek(2).token().is("objectives")) {
            throw cursor.unsupported(next(), "Multiple objectives");
        }
        return word.startsWith("MAX") ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    private void statement(Section section) {
        switch (section) {
            case CONSTRAINTS -> constraint();
            case BOUNDS -> bound();
            case GENERAL -> {
                DraftColumn column = declared();
                column.kind = column.kind == DraftColumn.Kind.BINARY ? column.kind : DraftColumn.Kind.INTEGER;
            }
            case BINARY -> declared().kind = DraftColumn.Kind.BINARY;
            case SEMI_CONTINUOUS -> throw cursor.unsupported(next(), "Semi-continuous variables");
            case SOS -> throw cursor.unsupported(next(), "SOS constraints");
            case NONLINEAR, END -> throw cursor.unsupported(next(), "General and piecewise-linear constraints");
        }
    }

    private @Nullable String label() {
        boolean named = lexer.at(Kind.NAME) || lexer.at(Kind.NUMBER);
        if (!named || lexer.peek(1).kind() != Kind.COLON) {
            return null;
        }
        String name = lexer.take().text();
        lexer.take();
        return name;
    }

    /** {@code terms <= number}, {@code number <= terms} or {@code number <= terms <= number}. */
    private void constraint() {
        DraftRow row = assembly.row(label());
        if (lexer.peek(1).kind() == Kind.COLON && lexer.peek(2).kind() == Kind.COLON) {
            throw cursor.unsupported(next(), "SOS constraints");
        }
        Token start = next();
        double left = atLoneNumber() ? number() : expression(row, false);
        int relation = relation();
        if (row.isEmpty()) {
            double constant = expression(row, true);
            limit(row, -relation, left, constant, start);
            if (lexer.at(Kind.RELATION) && !row.isEmpty()) {
                Token second = next();
                if (relation() != relation || relation == 0) {
                    throw cursor.invalid(second, "The two signs of a range must both be <= or both be >=.");
                }
                limit(row, relation, number(), constant, second);
            }
        } else {
            Token at = next();
            limit(row, relation, number(), left, at);
        }
        if (lexer.at(Kind.ARROW)) {
            throw cursor.unsupported(next(), "Indicator constraints");
        }
        if (!lexer.at(Kind.END) && !lexer.peek(0).startsLine() && lexer.peek(1).kind() != Kind.COLON) {
            throw expected("a new line after the limit, which is one number (variables go on the left)");
        }
    }

    /** Holds the row's terms plus a constant to a limit. */
    private void limit(DraftRow row, int relation, double limit, double constant, Token at) {
        double value = Double.isInfinite(limit) ? limit : limit - constant;
        if (relation >= 0) {
            row.lower = assembly.lower(value, at);
        }
        if (relation <= 0) {
            row.upper = assembly.upper(value, at);
        }
    }

    /** Whether a number comes next and then a relation, so that the number is a limit and may be infinite. */
    private boolean atLoneNumber() {
        int place = lexer.at(Kind.SIGN) ? 1 : 0;
        return lexer.peek(place + 1).kind() == Kind.RELATION
                && !Double.isNaN(lexer.peek(place).token().number())
                && assembly.find(lexer.peek(place).text()) == null;
    }

    /**
     * Adds a sum of terms to the row, or to the objective if there is none, and returns its constant.
     *
     * @param endsWithLine whether a sum with no variable so far ends with its line, as a right-hand side does
     */
    private double expression(@Nullable DraftRow row, boolean endsWithLine) {
        double constant = 0;
        boolean more = endsWithLine || !(lexer.at(Kind.RELATION) || sections.atBoundary());
        while (more) {
            Token start = next();
            double value = signs();
            boolean numbered = lexer.at(Kind.NUMBER);
            if (numbered) {
                value *= lexer.take().number();
                if (next().is("*") && lexer.peek(1).kind() == Kind.NAME) {
                    lexer.take();
                }
            }
            boolean rightHandSide = endsWithLine && row != null && row.isEmpty();
            boolean lineEnded = rightHandSide && lexer.peek(0).startsLine();
            if (numbered ? !lineEnded && atVariable() : !lexer.at(Kind.PRODUCT)) {
                assembly.add(row, variable(), value, start);
                lineEnded = false;
            } else {
                constant = assembly.finite(constant + value, start);
            }
            if (next().text().startsWith("/")
                    || (lexer.at(Kind.PRODUCT) && start.text().startsWith("/"))) {
                throw lpSolve("A comment opens with a slash");
            }
            if (lexer.at(Kind.PRODUCT)) {
                throw cursor.unsupported(next(), "Quadratic terms");
            }
            more = lexer.at(Kind.SIGN) && !lineEnded;
        }
        return constant;
    }

    private boolean atVariable() {
        return lexer.at(Kind.NAME) && lexer.peek(1).kind() != Kind.COLON && !sections.atBoundary();
    }

    /** {@code x free}, or a variable with a limit on one side or on both. */
    private void bound() {
        DraftColumn column;
        if (atLoneNumber()) {
            Token at = next();
            double value = number();
            int relation = relation();
            column = declared();
            bound(column, -relation, value, at);
            if (!lexer.at(Kind.RELATION)) {
                return;
            }
            if (direction(next()) != relation || relation == 0) {
                throw cursor.invalid(next(), "The two signs of a range must both be <= or both be >=.");
            }
        } else {
            column = declared();
            if (next().is("free")) {
                lexer.take();
                column.lower = Double.NEGATIVE_INFINITY;
                if (Double.isFinite(column.upper)) {
                    assembly.noticed.note(ModelWarnings.Kind.FREE_AFTER_BOUND, column.name);
                }
                return;
            }
        }
        if (!lexer.at(Kind.RELATION)) {
            throw expected("<=, >=, = or free, since a bound is on one variable");
        }
        int relation = relation();
        Token at = next();
        bound(column, relation, number(), at);
    }

    private void bound(DraftColumn column, int relation, double value, Token at) {
        if (relation >= 0) {
            column.lower = assembly.lower(value, at);
        }
        if (relation <= 0) {
            column.upper = assembly.upper(value, at);
        }
    }

    /** A variable in a section that only describes it, where a new name is likely a slip. */
    private DraftColumn declared() {
        if (lexer.at(Kind.NAME) && assembly.find(next().text()) == null) {
            assembly.noticed.note(ModelWarnings.Kind.UNUSED_VARIABLE, next().text());
        }
        return variable();
    }

    private DraftColumn variable() {
        boolean cutShort = !lexer.at(Kind.NAME)
                || (assembly.find(next().text()) == null && lexer.peek(1).startsLine() && sections.atBoundary());
        if (cutShort) {
            throw expected("a variable's name");
        }
        if (next().text().endsWith(";")) {
            throw lpSolve("A semicolon ends the statement");
        }
        Token name = lexer.take();
        if (assembly.find(name.text()) == null && isBracketedSum(name.text())) {
            String advice = "The LP format has no brackets around sums: multiply them out, as in 2 x + 2 y.";
            throw cursor.invalid(name, name.quoted() + " is no variable's name. " + advice);
        }
        if (name.text().indexOf('/') >= 0 && DIVISION.matcher(name.text()).find()) {
            assembly.noticed.note(ModelWarnings.Kind.DIVISION_IN_NAME, name.text());
        }
        return assembly.column(name);
    }

    private double number() {
        double value = signs() * next().number();
        if (Double.isNaN(value)) {
            throw expected("a number (variables go on the left)");
        }
        lexer.take();
        return value + 0.0;
    }

    private double signs() {
        double sign = 1;
        while (lexer.at(Kind.SIGN)) {
            sign = lexer.take().is("-") ? -sign : sign;
        }
        return sign;
    }

    /** -1 for at most, 0 for equal, 1 for at least. */
    private int relation() {
        if (!lexer.at(Kind.RELATION)) {
            throw expected("+, -, <=, >= or =");
        }
        return direction(lexer.take());
    }

    private static int direction(Token relation) {
        return relation.text().contains("<") ? -1 : relation.text().contains(">") ? 1 : 0;
    }

    private Token next() {
        return lexer.peek(0).token();
    }

    /** Brackets that close within a name, as in flow(1,2), are part of it. */
    private static boolean isBracketedSum(String name) {
        int depth = 0;
        for (int i = 0; i < name.length() && depth >= 0; i++) {
            depth += "({".indexOf(name.charAt(i)) >= 0 ? 1 : ")}".indexOf(name.charAt(i)) >= 0 ? -1 : 0;
        }
        return depth != 0 || (name.startsWith("(") && name.matches("\\([\\d.]*\\p{L}\\w*\\)"));
    }

    private Rejection lpSolve(String sign) {
        String advice = "Only CPLEX's LP format is read: rewrite the model in that, or save it as MPS.";
        return cursor.invalid(next(), sign + ", as in lp_solve's format. " + advice);
    }

    private Rejection expected(String what) {
        return next().text().startsWith(";")
                ? lpSolve("A semicolon ends the statement")
                : cursor.invalid(next(), "Expected " + what + ", but found " + next().quoted() + ".");
    }
}
