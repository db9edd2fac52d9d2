package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches a table's headings to the model's variables and to the response. */
final class Names {
    /** The header must be among the first so many rows. */
    static final int HEADER_WITHIN = 100;

    private static final Pattern GAPS = Pattern.compile("[\\s_]+");

    /** What follows a name in a heading such as "Chairs (pcs)", "Profit in EUR" or "Flour, kg". */
    private static final Pattern UNIT =
            Pattern.compile("(?<=\\S) ?(\\([^()]{1,30}\\)|\\[[^\\[\\]]{1,30}]|( in |, | / )\\S{1,8}|[%\\p{Sc}])$");

    /** The columns, from the left, that are searched for the names of variables. */
    private static final int KEY_WITHIN = 30;

    private final Set<String> variables;
    private final Set<String> exact;
    /** Names that differ only in case or spacing have no entry, and must be spelled exactly. */
    private final Map<String, String> byFolded = new HashMap<>();

    Names(TableOptions options) {
        variables = new HashSet<>(options.variables());
        exact = new HashSet<>(variables);
        exact.addAll(options.roles().names());
        if (options.response() != null) {
            exact.add(options.response());
        }
        Set<String> shared = new HashSet<>();
        for (String name : exact) {
            String folded = fold(name);
            if (byFolded.put(folded, name) != null) {
                shared.add(folded);
            }
        }
        byFolded.keySet().removeAll(shared);
    }

    static String fold(String name) {
        return GAPS.matcher(Line.trim(Normalizer.normalize(name, Normalizer.Form.NFKC)))
                .replaceAll(" ")
                .toLowerCase(Locale.ROOT);
    }

    /** The variable that a label names; null if there is none. */
    @Nullable
    String variable(String label) {
        String name = spelt(label);
        return variables.contains(name) ? name : null;
    }

    boolean isWanted(String name) {
        return exact.contains(name);
    }

    /** The name that a heading spells, but for case and spacing; null if there is none. */
    @Nullable
    String spelt(String heading) {
        String name = heading.startsWith("#") && !exact.contains(heading) ? heading.substring(1) : heading;
        return exact.contains(name) ? name : byFolded.get(fold(name));
    }

    /** The same, where the heading may end in a unit. */
    @Nullable
    String meant(String heading) {
        String name = spelt(heading);
        return name != null ? name : spelt(UNIT.matcher(fold(heading)).replaceFirst(""));
    }

    int matches(Line line) {
        return (int) line.cells().stream()
                .map(Line::trim)
                .map(this::meant)
                .filter(Objects::nonNull)
                .distinct()
                .count();
    }

    /** The first rows, among which the header must be. */
    static List<Line> top(Iterator<Line> lines) {
        List<Line> top = new ArrayList<>();
        long characters = 0;
        while (top.size() < HEADER_WITHIN && characters < Capacity.REQUEST_BYTES && lines.hasNext()) {
            Line line = lines.next();
            Capacity.require(line.width(), Capacity.COLUMNS, Tables.PATH, "columns");
            characters +=
                    line.cells().stream().mapToLong(cell -> cell.length() + 8L).sum();
            top.add(line);
        }
        return top;
    }

    /** The place of the row above the numbers that names the most variables, else of the widest; -1 if all are blank. */
    int findHeader(List<Line> top) {
        int key = keyColumn(top);
        int end = key < 0
                ? top.size()
                : (int) top.stream().takeWhile(line -> !isKeyed(line, key)).count();
        return findHeaderAmong(top.subList(0, end == 0 ? top.size() : end));
    }

    /** The column in which rows of numbers name the variable that they are about, as in a long table; -1 if there is none. */
    int keyColumn(List<Line> rows) {
        int width = rows.stream().mapToInt(Line::width).max().orElse(0);
        for (int column = 0; column < Math.min(width, KEY_WITHIN); column++) {
            int key = column;
            if (rows.stream().filter(line -> isKeyed(line, key)).limit(2).count() == 2) {
                return key;
            }
        }
        return -1;
    }

    private boolean isKeyed(Line line, int column) {
        String cell = line.cell(column);
        return !cell.isEmpty() && line.numeral(column) == null && variable(cell) != null && line.hasNumbers();
    }

    private int findHeaderAmong(List<Line> top) {
        int best = -1;
        long bestScore = -1;
        boolean named = false;
        for (int place = 0; place < top.size(); place++) {
            Line line = top.get(place);
            List<String> filled = line.cells().stream()
                    .map(Line::trim)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            Capacity.require(line.width(), Capacity.COLUMNS, Tables.PATH, "columns");
            long numbers =
                    filled.stream().filter(cell -> Numeral.of(cell) != null).count();
            if (named && numbers >= 2 && 2 * numbers >= filled.size()) {
                break;
            }
            if (filled.isEmpty() || (best >= 0 && numbers == filled.size())) {
                continue;
            }
            int matches = matches(line);
            long score = (long) matches * Capacity.COLUMNS + filled.size() - numbers;
            if (score > bestScore) {
                best = place;
                bestScore = score;
                named = matches > 0 && filled.size() > 1;
            }
        }
        return best;
    }
}
