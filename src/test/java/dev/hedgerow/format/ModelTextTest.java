package dev.hedgerow.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.List;
import org.junit.jupiter.api.Test;

/** MPS and LP text inside a request. */
class ModelTextTest {
    private static final String LP = "\"lp\": \"max\\n x\\nst\\nbounds\\n x <= -1\\nend\"";

    @Test
    void aSenseBesideTheTextOverridesItsOwn() {
        byte[] message = request("\"sense\": \"minimize\", " + LP);
        assertThat(Schemas.faults("request", message)).isEmpty();
        assertThat(RequestReader.read(message).model().sense()).isEqualTo(Sense.MINIMIZE);
        assertThat(RequestReader.read(request(LP)).model().sense()).isEqualTo(Sense.MAXIMIZE);
    }

    @Test
    void theReadersWarningsReachTheResult() {
        Result result = new Solver().solve(RequestReader.read(request(LP)));
        assertThat(result.objective()).isEqualTo(-1);
        assertThat(result.warnings()).extracting(Warning::code).contains("negative_upper_bound");
    }

    @Test
    void textStandsAlone() {
        for (String other : List.of("\"offset\": 1", "\"mps\": \"\"")) {
            byte[] message = request(LP + ", " + other);
            assertThatThrownBy(() -> RequestReader.read(message))
                    .isInstanceOf(Rejection.class)
                    .hasMessageContaining("mps");
            assertThat(Schemas.faults("request", message)).isNotEmpty();
        }
    }

    private static byte[] request(String model) {
        return ("{\"model\": {" + model + "}}").getBytes(UTF_8);
    }
}
