package dev.hedgerow.format;

import dev.hedgerow.format.table.TableOptions;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Setting;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a request says about a table, beside its cells. */
record TableSettings(
        @Setting(label = "Outcome column", help = "The outcome's column, if several could be it.") @Nullable
        String response,

        @Setting(label = "Known costs", help = "Variables that have a column but keep the model's cost.")
        List<String> known,

        @Setting(label = "Delimiter", help = "What parts the cells: a character, tab or space.") @Nullable
        String delimiter,

        @Setting(label = "Decimal mark", help = "A point or a comma; it settles numbers such as 1.234.") @Nullable
        String decimal,

        @Setting(label = "Sheet", help = "The workbook's sheet, if several have the columns.") @Nullable
        String sheet,

        @Setting(
                label = "Controls",
                help = "Columns that move the outcome but are no decisions: numbers, text or dates.")
        List<String> controls,

        @Setting(label = "Categories", help = "Controls whose numbers are only labels, such as a month.")
        List<String> categories,

        @Setting(label = "Controls at", help = "The controls' values in the period being planned; else their means.")
        Map<String, String> at,

        @Setting(label = "Time column", help = "The column that puts the rows in order: dates or plain numbers.")
        @Nullable
        String time,

        @Setting(label = "Group column", help = "The column that says which region, store or person a row is about.")
        @Nullable
        String groups) {
    static final TableSettings DEFAULT =
            new TableSettings(null, List.of(), null, null, null, List.of(), List.of(), Map.of(), null, null);

    TableSettings {
        if (delimiter != null && !delimiter.matches("tab|space|\\\\t|[^\\p{L}\\p{Nd}\"\\r\\n]")) {
            throw JsonInput.invalid(
                    "/observations/delimiter",
                    "delimiter must be \"tab\", \"space\" or one character such as \";\", not " + Words.quote(delimiter)
                            + ".");
        }
        if (decimal != null && !decimal.matches("[.,]")) {
            throw JsonInput.invalid(
                    "/observations/decimal", "decimal must be \".\" or \",\", not " + Words.quote(decimal) + ".");
        }
    }

    TableOptions forModel(LinearProgram model, @Nullable String outcome, boolean dated) {
        List<String> uncosted = model.variables().stream()
                .filter(variable -> variable.cost() == null && !variable.name().equals(response))
                .map(Variable::name)
                .toList();
        return new TableOptions(
                model.names().stream()
                        .filter(name -> outcome == null || !name.equals(response))
                        .toList(),
                uncosted,
                response,
                character(delimiter),
                character(decimal),
                sheet,
                new TableOptions.Roles(
                        outcome,
                        controls,
                        categories,
                        dated || outcome == null || !controls.isEmpty() || !categories.isEmpty() || groups != null,
                        time,
                        groups));
    }

    /** @param sampled whether the table has no outcome; its response may have named the value column of a long table */
    Observations describe(Observations table, boolean sampled) {
        boolean spent = sampled && response != null && !table.columns().contains(response);
        return table.withResponse(table.response() != null || spent ? table.response() : response)
                .withKnown(known)
                .withControls(controls)
                .withCategories(categories)
                .withAt(at)
                .withTime(time)
                .withGroups(groups);
    }

    private static @Nullable Character character(@Nullable String text) {
        return text == null ? null : text.equals("space") ? ' ' : text.length() > 1 ? '\t' : text.charAt(0);
    }
}
