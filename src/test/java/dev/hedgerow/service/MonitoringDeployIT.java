package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the files in deploy/ to a real Prometheus and its promtool, which must be on the PATH. */
@ExtendWith(SharedService.class)
class MonitoringDeployIT {
    private static final Path PROMETHEUS = Path.of("deploy/prometheus");
    private static final Path DASHBOARD = Path.of("deploy/grafana/dashboards/hedgerow.json");
    private static final Pattern SERIES = Pattern.compile("hedgerow_\\w+(\\{[^}]*})?");

    @ParameterizedTest
    @CsvSource({"check,config,prometheus.yml", "test,rules,alerts.test.yml"})
    void promtoolPasses(String verb, String noun, String file) throws Exception {
        Process promtool = new ProcessBuilder(
                        "promtool", verb, noun, PROMETHEUS.resolve(file).toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(promtool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(promtool.waitFor()).as(output).isZero();
    }

    @Test
    void everyAlertFiresInATestAndIsDocumented() throws IOException {
        List<String> alerts = Pattern.compile("alert: (\\w+)")
                .matcher(Files.readString(PROMETHEUS.resolve("alerts.yml")))
                .results()
                .map(alert -> alert.group(1))
                .toList();

        assertThat(Files.readString(PROMETHEUS.resolve("alerts.test.yml"))).contains(alerts);
        assertThat(Files.readString(Path.of("docs/monitoring.md"))).contains(alerts);
    }

    @Test
    void everyPanelHasDataAndEveryAlertNamesSeriesThatExist(Deployment service, @TempDir Path folder) throws Exception {
        service.send("monitored", Paper.request("monitored"));
        service.first(service.settings().topics().results(), "monitored");
        int port = Integer.parseInt(Deployment.freePort());
        Process prometheus = start(folder, port, service.settings().httpPort());
        try {
            List<String> panels = Paper.json(Files.readAllBytes(DASHBOARD)).findValuesAsText("expr");
            assertThat(panels)
                    .hasSizeGreaterThan(10)
                    .allSatisfy(query -> awaitData(
                            port, query.replace("$__rate_interval", "1m").replace("$namespace", ".*")));

            List<String> alerts = get(port, "/api/v1/rules").findValuesAsText("query");
            assertThat(alerts)
                    .hasSize(12)
                    .allSatisfy(query -> assertThat(SERIES.matcher(query).results())
                            .isNotEmpty()
                            .allSatisfy(series -> awaitData(port, series.group())));
        } finally {
            prometheus.destroy();
            prometheus.waitFor();
        }
    }

    /** The shipped configuration, with the test's service in place of the look-up of Compose's. */
    private static Process start(Path folder, int port, int target) throws IOException {
        String shipped = Files.readString(PROMETHEUS.resolve("prometheus.yml"));
        Path config = Files.writeString(
                folder.resolve("prometheus.yml"),
                shipped.substring(0, shipped.indexOf("dns_sd_configs")) + "static_configs: [{targets: ['127.0.0.1:"
                        + target + "']}]\n");
        Files.copy(PROMETHEUS.resolve("alerts.yml"), folder.resolve("alerts.yml"));
        return new ProcessBuilder(
                        "prometheus",
                        "--config.file=" + config,
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=127.0.0.1:" + port)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private static void awaitData(int port, String query) {
        String path = "/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8);
        await(query)
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> !get(port, path).at("/data/result").isEmpty());
    }

    private static JsonNode get(int port, String path) throws IOException, InterruptedException {
        return Paper.json(Instance.get(port, path).body().getBytes(StandardCharsets.UTF_8));
    }
}
