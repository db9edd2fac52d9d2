package dev.hedgerow.format.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request says about its table. A setting that is null is worked out from the table.
 *
 * @param variables the model's variables, by which the header is found
 */
public record TableOptions(
        List<String> variables,
        @Nullable String response,
        @Nullable Character delimiter,
        @Nullable Character decimal) {}
