package dev.hedgerow.model;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of text, held as the place of each cell among the distinct ones. Letter case, Unicode form and a final full stop do not tell labels apart, and
 * every spelling of a missing cell is the one label {@link #MISSING}.
 */
public record Labels(List<String> levels, double[] codes) {
    public static final String MISSING = "NA";

    private static final Set<String> BLANKS = Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null");
    private static final int LONGEST_BLANK = 4;

    /** Up to so many spellings are remembered, which spares tidying each cell. */
    private static final int FEW = 1_000;

    private static final Pattern GAPS = Pattern.compile("\\s+");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern WHOLE = Pattern.compile("-?\\d+\\.0+");

    public static Labels of(List<? extends @Nullable String> cells) {
        if (areSortedStamps(cells)) {
            return new Labels(
                    new Levels(cells.stream().map(Objects::requireNonNull).toList()),
                    IntStream.range(0, cells.size()).asDoubleStream().toArray());
        }
        Map<String, Integer> places = new HashMap<>();
        Map<@Nullable String, Integer> bySpelling = new HashMap<>();
        List<String> levels = new ArrayList<>();
        double[] codes = new double[cells.size()];
        for (int row = 0; row < codes.length; row++) {
            String cell = cells.get(row);
            Integer place = bySpelling.size() < FEW ? bySpelling.get(cell) : null;
            if (place == null) {
                String label = tidy(cell);
                place = places.computeIfAbsent(key(label), unseen -> {
                    levels.add(label);
                    return levels.size() - 1;
                });
            }
            if (bySpelling.size() < FEW) {
                bySpelling.putIfAbsent(cell, place);
            }
            codes[row] = place;
        }
        return new Labels(new Levels(levels), codes);
    }

    /** A long run of timestamps that only rise, or only fall, has no repeat to look for. */
    private static boolean areSortedStamps(List<? extends @Nullable String> cells) {
        String last = cells.size() > FEW ? cells.get(0) : null;
        int direction = 0;
        for (int row = 1; last != null && row < cells.size(); row++) {
            String cell = cells.get(row);
            int step = cell == null || cell.length() != last.length() || cell.indexOf(':') < 0
                    ? 0
                    : Integer.signum(cell.compareTo(last));
            last = step == 0 || step == -direction ? null : cell;
            direction = step;
        }
        return last != null;
    }

    /** A number as a label: 3, and not 3.0. */
    public static String ofNumber(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : MISSING;
    }

    public static String tidy(@Nullable String cell) {
        String label = cell == null ? "" : cell.strip();
        if (label.length() <= LONGEST_BLANK && BLANKS.contains(label.toLowerCase(Locale.ROOT))) {
            return MISSING;
        }
        int point = label.endsWith("0") ? label.indexOf('.') : -1;
        return point > 0 && WHOLE.matcher(label).matches() ? label.substring(0, point) : label;
    }

    /** The same text for two labels that a reader would take for one. */
    public static String key(String label) {
        boolean plain = !label.contains("  ");
        for (int i = 0; i < label.length() && plain; i++) {
            plain = label.charAt(i) >= ' ' && label.charAt(i) <= '~';
        }
        String text = label;
        if (!plain) {
            String visible = INVISIBLE
                    .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
                    .replaceAll("");
            text = GAPS.matcher(visible).replaceAll(" ").replace('\u2019', '\'').strip();
        }
        boolean stop = text.length() > 1 && text.endsWith(".") && Character.isLetter(text.charAt(text.length() - 2));
        return (stop ? text.substring(0, text.length() - 1) : text).toLowerCase(Locale.ROOT);
    }
}
