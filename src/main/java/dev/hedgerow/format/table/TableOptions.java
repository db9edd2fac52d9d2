package dev.hedgerow.format.table;

import dev.hedgerow.job.Api;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a request says about its table. A setting that is null is worked out from the table.
 *
 * @param variables the model's variables, by which the header is found
 * @param uncosted those that state no cost, and so must have a column
 * @param sheet the name of a workbook's sheet
 * @param roles which other columns to keep
 */
@Api
public record TableOptions(
        List<String> variables,
        List<String> uncosted,
        @Nullable String response,
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable String sheet,
        Roles roles) {

    /**
     * @param outcome the usual name of the outcome's column; null for samples, which have none
     * @param dated whether to keep a column of dates, so that the rows can be put in order
     * @param time the column that orders the rows, if one is named
     * @param groups the column that names each row's group
     */
    public record Roles(
            @Nullable String outcome,
            List<String> controls,
            List<String> categories,
            boolean dated,
            @Nullable String time,
            @Nullable String groups) {
        public static final Roles PLAIN = new Roles("y", List.of(), List.of(), false);

        /** With no time or group column. */
        public Roles(@Nullable String outcome, List<String> controls, List<String> categories, boolean dated) {
            this(outcome, controls, categories, dated, null, null);
        }

        List<String> names() {
            return Stream.of(controls.stream(), categories.stream(), Stream.ofNullable(time), Stream.ofNullable(groups))
                    .flatMap(names -> names)
                    .distinct()
                    .toList();
        }
    }

    /** For the variables' columns and an outcome alone. */
    public TableOptions(
            List<String> variables,
            List<String> uncosted,
            @Nullable String response,
            @Nullable Character delimiter,
            @Nullable Character decimal,
            @Nullable String sheet) {
        this(variables, uncosted, response, delimiter, decimal, sheet, Roles.PLAIN);
    }

    /** For whichever sheet holds the table. */
    public TableOptions(
            List<String> variables,
            List<String> uncosted,
            @Nullable String response,
            @Nullable Character delimiter,
            @Nullable Character decimal) {
        this(variables, uncosted, response, delimiter, decimal, null);
    }

    /** For a model that states every cost. */
    public TableOptions(
            List<String> variables,
            @Nullable String response,
            @Nullable Character delimiter,
            @Nullable Character decimal) {
        this(variables, List.of(), response, delimiter, decimal);
    }
}
