package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    @Test
    void everyJobFindsAPlan(@TempDir Path scratch) throws IOException {
        StringWriter errors = new StringWriter();

        int status = Rehearsal.run(Path.of("examples").toAbsolutePath(), scratch, new PrintWriter(errors));

        assertThat(status).as(errors.toString()).isEqualTo(ExitStatus.DECIDED);
        assertThat(scratch.resolve("report.html")).isNotEmptyFile();
    }
}
