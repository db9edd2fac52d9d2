package dev.hedgerow.study;

import dev.hedgerow.report.Section;
import java.util.List;
import java.util.Optional;

/** An experiment: cells to fill, and how to show them. */
public interface Study {
    /** A line that names the study and its settings. */
    String title();

    /** New, empty cells, in the order of the report. */
    List<Cell> cells();

    /** Describes the rows of the finished cells. A study that was stopped has rows for its first cells only. */
    List<Section> sections(List<StudyRow> rows);

    /** The overall result, for a study that has one answer. */
    default Optional<StudyRow> summary(List<StudyRow> rows) {
        return Optional.empty();
    }
}
