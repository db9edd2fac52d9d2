package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Matches a table's headings to the model's variables and to the response. */
final class Names {
    /** The header must be among the first so many rows. */
    static final int HEADER_WITHIN = 100;

    private static final Pattern GAPS = Pattern.compile("[\\s_]+");

    private final Set<String> exact;
    /** Names that differ only in case or spacing have no entry, and must be spelled exactly. */
    private final Map<String, String> byFolded = new HashMap<>();

    Names(TableOptions options) {
        exact = new HashSet<>(options.variables());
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

    boolean isWanted(String name) {
        return exact.contains(name);
    }

    int matches(Line line) {
        return (int) line.cells().stream()
                        .map(Names::fold)
                        .filter(byFolded::containsKey)
                        .distinct()
                        .count()
                + (int) line.cells().stream()
                        .filter(cell -> exact.contains(cell) && !byFolded.containsKey(fold(cell)))
                        .count();
    }

    /** The place of the row above the numbers that names the most variables, else of the widest; -1 if all are blank. */
    int findHeader(List<Line> top) {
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

    /** The headings, each in the model's spelling where it has one. An exact spelling has the first claim. */
    List<String> of(Line header) {
        List<String> headings =
                IntStream.range(0, header.width()).mapToObj(header::cell).toList();
        Set<String> written = new HashSet<>(headings);
        Set<String> taken = new HashSet<>();
        List<String> names = new ArrayList<>();
        for (String heading : headings) {
            String match = byFolded.get(fold(heading));
            String name = exact.contains(heading) || match == null || written.contains(match) ? heading : match;
            if (exact.contains(name) && !taken.add(name)) {
                throw Tables.invalid(header.place(names.size()) + " repeats the name " + Words.quote(name)
                        + "; rename or remove one.");
            }
            names.add(name);
        }
        return names;
    }
}
