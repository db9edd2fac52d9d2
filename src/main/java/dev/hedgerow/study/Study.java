package dev.hedgerow.study;

import java.util.List;
import java.util.Optional;

/** An experiment: cells to fill, and how to show them. */
public interface Study {
    /** A line that names the study and its settings. */
    String title();

    /** New, empty cells, in the order of the report. */
    List<Cell> cells();

    /** Lays out the rows of the finished cells, which are the first so many. */
    List<Section> sections(List<Row> rows);

    /** What the rows come to, for a study that has one answer. */
    default Optional<Row> summary(List<Row> rows) {
        return Optional.empty();
    }
}
