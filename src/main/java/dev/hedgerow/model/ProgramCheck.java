package dev.hedgerow.model;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The rules that every {@link LinearProgram} keeps. */
final class ProgramCheck {
    private static final String NOT_A_BOUND = " has a limit that is no number, or is infinite on the wrong side.";

    private ProgramCheck() {}

    static void require(List<Variable> variables, List<Constraint> constraints, double offset) {
        if (variables.isEmpty()) {
            throw invalid("/variables", "The model has no variables; add at least one.");
        }
        if (!isUsable(offset)) {
            throw outOfRange("/offset", "The offset");
        }
        Set<String> names = new HashSet<>();
        for (int j = 0; j < variables.size(); j++) {
            requireVariable(variables.get(j), j, names);
        }
        int[] lastRow = new int[variables.size()];
        Arrays.fill(lastRow, -1);
        for (int i = 0; i < constraints.size(); i++) {
            requireConstraint(constraints.get(i), i, variables, lastRow);
        }
    }

    private static void requireVariable(Variable variable, int place, Set<String> names) {
        String name = variable.name();
        if (name.isBlank()) {
            throw invalid("/variables/" + place + "/name", "A variable's name is empty; give it one.");
        }
        if (!names.add(name)) {
            throw invalid(
                    "/variables/" + place + "/name",
                    "Variable " + Words.quote(name) + " is declared twice; rename or remove one.");
        }
        if (!areBounds(variable.lower(), variable.upper())) {
            throw invalid("/variables/" + place, "Variable " + Words.quote(name) + NOT_A_BOUND);
        }
        if (!isUsable(variable.knownCost())) {
            throw outOfRange("/variables/" + place + "/cost", "The cost of " + Words.quote(name));
        }
    }

    private static void requireConstraint(Constraint row, int place, List<Variable> variables, int[] lastRow) {
        if (!areBounds(row.lower(), row.upper())) {
            throw invalid("/constraints/" + place, "Constraint " + Words.quote(row.name()) + NOT_A_BOUND);
        }
        for (int term = 0; term < row.size(); term++) {
            int column = Objects.checkIndex(row.column(term), lastRow.length);
            if (lastRow[column] == place || !isUsable(row.coefficient(term))) {
                String name = variables.get(column).name();
                String path = "/constraints/" + place + "/terms" + Words.step(name);
                String what = Words.quote(name) + " in constraint " + Words.quote(row.name());
                throw lastRow[column] == place
                        ? invalid(path, "The term " + what + " stands twice; add the two up.")
                        : outOfRange(path, "The coefficient of " + what);
            }
            lastRow[column] = place;
        }
    }

    private static boolean isUsable(double number) {
        return Math.abs(number) < LinearProgram.INFINITE;
    }

    private static boolean areBounds(double lower, double upper) {
        return lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
    }

    private static Rejection outOfRange(String path, String what) {
        return invalid(path, what + " must be a number smaller in size than 1e30.");
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_MODEL, "/model" + path, message);
    }
}
