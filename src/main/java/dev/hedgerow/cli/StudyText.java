package dev.hedgerow.cli;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.study.Row;
import dev.hedgerow.study.Section;
import dev.hedgerow.study.Section.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;

/** A study's tables for a terminal. */
final class StudyText {
    private static final Pattern LINE_OF_A_NOTE = Pattern.compile("\\S.{0,109}(?=\\s|$)|\\S+");

    private StudyText() {}

    static List<String> lines(String title, List<Section> sections) {
        List<String> lines = new ArrayList<>(List.of(title));
        for (Section section : sections) {
            List<Column> columns = section.columns();
            Table table = new Table(column -> columns.get(column).style() == Section.Style.TEXT);
            table.add(columns.stream().map(Column::heading).toArray(String[]::new));
            section.rows()
                    .forEach(row -> table.add(columns.stream()
                            .map(column -> cell(row, column, section))
                            .toArray(String[]::new)));
            lines.add("");
            lines.add(section.title());
            LINE_OF_A_NOTE.matcher(section.note()).results().forEach(line -> lines.add(line.group()));
            lines.addAll(section.rows().isEmpty() ? List.of() : table.lines());
        }
        return lines.stream().map(Words::printable).toList();
    }

    static String cell(Row row, Column column, Section section) {
        double value = row.number(column.key());
        if (column.style() == Section.Style.TEXT) {
            return row.text(column.key());
        }
        if (Double.isNaN(value)) {
            return "-";
        }
        double error = column.errorKey() == null ? Double.NaN : row.number(column.errorKey());
        DoubleFunction<String> figure = switch (column.style()) {
            case SHARE -> share -> share(share, column.key().equals("confidence"));
            case SECONDS -> seconds -> seconds < 1 ? Text.rough(1000 * seconds) + " ms" : Text.rough(seconds) + " s";
            default -> aligned(section, column);
        };
        return figure.apply(value) + (Double.isNaN(error) ? "" : " ± " + figure.apply(error));
    }

    /** A confidence is stated, and keeps its digits; any other share is measured. */
    private static String share(double share, boolean stated) {
        return stated ? Words.percent(share) : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** One number of decimals for a whole column, enough for four digits of its largest figure. */
    private static DoubleFunction<String> aligned(Section section, Column column) {
        double largest = section.rows().stream()
                .mapToDouble(row -> Math.abs(row.number(column.key())))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        if (largest < 1e-4 || largest >= 1e15) {
            return Text::number;
        }
        int decimals = Math.max(largest < 1e6 ? 2 : 0, 3 - (int) Math.floor(Math.log10(largest)));
        return value -> value != 0 && Math.abs(value) < Math.pow(10, -decimals)
                ? Text.rough(value)
                : String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }
}
