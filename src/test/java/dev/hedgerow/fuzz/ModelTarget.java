package dev.hedgerow.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.model.ModelFormat;
import dev.hedgerow.format.model.ParsedModel;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.solve.Request;
import java.io.StringReader;

/** Any text is either rejected with its place, or gives a model that survives a trip through JSON. */
final class ModelTarget {
    private ModelTarget() {}

    static void check(ModelFormat format, byte[] input) {
        ParsedModel model;
        try {
            model = format.read(new StringReader(new String(input, UTF_8)));
        } catch (Rejection rejection) {
            assertThat(rejection.getMessage()).startsWith("Line ");
            assertThat(rejection.path()).isEqualTo(format.path());
            return;
        }
        byte[] json = RequestJson.write(Request.of(model.program(), null));
        assertThat(new String(RequestJson.write(RequestReader.read(json)), UTF_8))
                .isEqualTo(new String(json, UTF_8));
    }
}
