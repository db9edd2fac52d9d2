package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A past row that is like the solution.
 *
 * @param line in the table's file; for rows in JSON, its place from 1
 * @param label its time and group, or its first text
 * @param distance from the solution, with each amount as a share of its range
 * @param adjusted with controls or groups, what the outcome would have been in the period being planned
 */
@Api
public record NearRow(
        int line,
        @Nullable String label,
        Map<String, Double> amounts,
        double distance,
        double outcome,
        @Nullable Double adjusted) {}
