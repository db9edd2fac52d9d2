package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Runs the archive with the environment, user, probes and read-only root that the Dockerfile and the Kubernetes base
 * give it. Only the port differs, and the memory limit is stated to the JVM and not enforced.
 */
class ContainerDeployIT {
    private final JsonNode pod = new YAMLMapper()
            .readTree(Path.of("k8s/base/deployment.yaml").toFile())
            .at("/spec/template/spec");
    private final JsonNode container = pod.at("/containers/0");
    private final String token = UUID.randomUUID().toString();
    private final int port = Integer.parseInt(Deployment.freePort());

    ContainerDeployIT() throws IOException {}

    @BeforeAll
    static void requireNamespaces() throws Exception {
        assumeTrue(
                new ProcessBuilder("sh", "-c", String.join(" ", unshare()) + " mount -t tmpfs tmpfs /mnt")
                                .start()
                                .waitFor()
                        == 0,
                "This machine allows no mount namespace, so the container's conditions cannot be made.");
    }

    @Test
    void withNoClusterNamedItRefusesToStart() throws Exception {
        try (Product service = start(environment())) {
            assertThat(service.awaitExit()).isEqualTo(1);
            assertThat(service.err()).contains("KAFKA_BOOTSTRAP_SERVERS").doesNotContain("Starting Kafka");
        }
    }

    @Test
    void itPassesItsProbesSolvesAnUploadAndStopsCleanly() throws Exception {
        Map<String, String> environment = environment();
        try (Broker broker = new Broker(Map.of())) {
            environment.put("KAFKA_BOOTSTRAP_SERVERS", broker.address());
            try (Product service = start(environment)) {
                Api api = new Api(port);
                for (String probe : List.of("startupProbe", "readinessProbe", "livenessProbe")) {
                    String path = container.path(probe).at("/httpGet/path").textValue();
                    await().atMost(Product.PATIENCE)
                            .ignoreExceptions()
                            .until(() -> !service.alive() || api.get(path).statusCode() == 200);
                    assertThat(service.alive()).withFailMessage(service::err).isTrue();
                }
                assertThat(api.get("/q/metrics").statusCode()).isEqualTo(200);
                assertThat(api.get("/v1/jobs").statusCode()).isEqualTo(401);

                String[] credentials = {"Authorization", "Bearer " + token};
                String workshop = api.get("/v1/examples/workshop", credentials).body();
                String id = Api.json(api.call(
                                "POST",
                                "/v1/jobs",
                                HttpRequest.BodyPublishers.ofString(workshop),
                                credentials[0],
                                credentials[1],
                                "Content-Type",
                                "application/json"))
                        .path("id")
                        .asText();
                assertThat(api.events(id, credentials))
                        .last()
                        .satisfies(event ->
                                assertThat(event.data().path("status").asText()).isEqualTo("optimal"));

                assertThat(service.terminate()).isEqualTo(143);
                assertThat(service.err()).doesNotContain("ERROR", "Read-only", token);
            }
        }
    }

    private Map<String, String> environment() throws IOException {
        Map<String, String> environment = new HashMap<>();
        Pattern setting = Pattern.compile("(?m)^(?:ENV )?([A-Z_]+)=\"?([^\"\n]*)\"?$");
        for (String file : List.of("deploy/Dockerfile", "k8s/base/settings.env")) {
            setting.matcher(Files.readString(Path.of(file)))
                    .results()
                    .forEach(line -> environment.put(line.group(1), line.group(2)));
        }
        assertThat(environment).containsKeys("JAVA_OPTS", "HEDGEROW_WORKERS");
        environment.merge(
                "JAVA_OPTS",
                " -XX:MaxRAM="
                        + container.at("/resources/limits/memory").asText().replace("i", ""),
                String::concat);
        environment.put("HEDGEROW_HTTP_TOKEN", token);
        environment.put("QUARKUS_HTTP_PORT", String.valueOf(port));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("PATH", "/usr/sbin:/usr/bin:/sbin:/bin");
        environment.put("HOME", "/tmp");
        return environment;
    }

    private Product start(Map<String, String> environment) throws IOException {
        assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                .isTrue();
        assertThat(container.path("volumeMounts")).hasSize(1);
        List<String> command = new ArrayList<>(unshare());
        command.addAll(List.of(
                "sh",
                "src/test/resources/container.sh",
                archive().toString(),
                pod.at("/securityContext/runAsUser").asText(),
                pod.at("/securityContext/runAsGroup").asText(),
                container.at("/volumeMounts/0/mountPath").asText()));
        container.path("args").forEach(argument -> command.add(argument.asText()));
        return Product.startBare("container", command, environment);
    }

    private static List<String> unshare() {
        return System.getProperty("user.name").equals("root")
                ? List.of("unshare", "--mount")
                : List.of("unshare", "--mount", "--map-root-user");
    }

    private static Path archive() throws IOException {
        try (var archives = Files.newDirectoryStream(Path.of("target"), "hedgerow-*.tar.gz")) {
            return archives.iterator().next();
        }
    }
}
