package dev.hedgerow.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.table.TableOptions;
import dev.hedgerow.format.table.Tables;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Observations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Any bytes are either rejected, or give a table whose columns are complete and finite. */
public final class TableTarget {
    private TableTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Observations table;
        try {
            TableOptions options = new TableOptions(List.of("x1", "x2"), null, null, null);
            table = Tables.read(new ByteArrayInputStream(input), options, warning -> {});
        } catch (Rejection rejection) {
            assertThat(rejection.path()).startsWith("/observations");
            return;
        }
        for (int column = 0; column < table.columns().size(); column++) {
            assertThat(Arrays.stream(table.column(column))
                            .filter(Double::isFinite)
                            .count())
                    .isEqualTo(table.rowCount());
        }
    }
}
