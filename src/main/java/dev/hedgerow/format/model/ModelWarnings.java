package dev.hedgerow.format.model;

import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a file leaves open to more than one reading: one warning for each kind, with the first names concerned. */
final class ModelWarnings {
    private static final int NAMES_SHOWN = 10;

    enum Kind {
        NEGATIVE_UPPER_BOUND(
                "A negative upper bound with no lower bound was read as unbounded below, for %s. Some solvers keep the lower bound of 0; state it to be sure."),
        INTEGER_WITHOUT_BOUNDS(
                "A marked integer with no bounds was read as 0 or 1, for %s. Some solvers set no upper bound; state one, or PL, to be sure."),
        UNUSED_OBJECTIVE("Only one N row is the objective. Left out: %s."),
        UNUSED_VECTOR("Only the first vector of each of RHS, RANGES and BOUNDS is read. Left out: %s."),
        REPEATED_LIMIT("Repeated RHS or RANGES entries were added up, for %s. Some solvers keep only one."),
        CONFLICTING_SENSE("The SENSE comment contradicts OBJSENSE, whose %s was taken."),
        UNUSED_VARIABLE("Declared, but in neither the objective nor a constraint: %s. Check the spelling."),
        KEYWORD_AS_NAME(
                "At the start of a line, %s was read as a section's keyword and not as the variable. Indent it if it is the variable."),
        DIVISION_IN_NAME("The LP format has no division, so %s was read as a name. Write 0.5 x for half of x."),
        FREE_AFTER_BOUND(
                "A variable with an upper bound was then declared free, as CBC writes one with no lower bound, and the upper bound was kept, for %s. Other solvers drop it; write -inf <= x <= u, or free alone."),
        LETTER_CASE("These names differ only in letter case, and are different variables: %s. Check the spelling."),
        MISSING_END("The model does not close with %s. Check that the file is complete.");

        private final String wording;

        Kind(String wording) {
            this.wording = wording;
        }
    }

    private final Map<Kind, Set<String>> names = new EnumMap<>(Kind.class);

    void note(Kind kind, String name) {
        Set<String> known = names.computeIfAbsent(kind, unused -> new LinkedHashSet<>());
        if (known.size() <= NAMES_SHOWN) {
            known.add(name);
        }
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        names.forEach((kind, all) -> {
            String shown = Words.list(all.stream().limit(NAMES_SHOWN).toList());
            warnings.add(new Warning(
                    Words.of(kind), kind.wording.formatted(all.size() > NAMES_SHOWN ? shown + " and more" : shown)));
        });
        return warnings;
    }
}
