package dev.hedgerow.format.table;

import dev.hedgerow.job.Api;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request says about its table. A setting that is null is worked out from the table.
 *
 * @param variables the model's variables, by which the header is found
 * @param uncosted those that state no cost, and so must have a column
 * @param sheet the name of a workbook's sheet
 */
@Api
public record TableOptions(
        List<String> variables,
        List<String> uncosted,
        @Nullable String response,
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable String sheet) {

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
