package dev.hedgerow.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Renders k8s/ and docker-compose.yml with their own tools, and holds them to their types and to the service. */
class ManifestsDeployIT {
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final ObjectMapper STRICT = strictMapper();
    private static final ServiceSettings DEFAULTS = new ServiceSettings(Map.of());
    private static final Map<String, Class<?>> TYPES = Map.of(
            "v1 ConfigMap", ConfigMap.class,
            "v1 Service", Service.class,
            "apps/v1 Deployment", Deployment.class,
            "apps/v1 StatefulSet", StatefulSet.class,
            "policy/v1 PodDisruptionBudget", PodDisruptionBudget.class,
            "networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class,
            "monitoring.coreos.com/v1 ServiceMonitor", ServiceMonitor.class,
            "kafka.strimzi.io/v1 KafkaTopic", KafkaTopic.class);

    @ParameterizedTest
    @ValueSource(strings = {"base", "overlays/trial", "overlays/example"})
    void everyFieldIsOneThatItsTypeHas(String folder) throws Exception {
        // There is no Java model of KEDA's types to hold a ScaledObject to.
        assertThat(render(folder))
                .filteredOn(resource -> !kind(resource).equals("ScaledObject"))
                .isNotEmpty()
                .allSatisfy(ManifestsDeployIT::parse);
    }

    @Test
    void aMisspeltFieldAndAnUnquotedNumberWouldBeCaught() throws Exception {
        List<JsonNode> base = render("base");
        JsonNode deployment = one(base, "Deployment");
        ((ObjectNode) deployment.at("/spec/template/spec/containers/0/securityContext")).put("readOnlyRoot", true);
        JsonNode settings = one(base, "ConfigMap");
        ((ObjectNode) settings.get("data")).put("HEDGEROW_WORKERS", 2);

        assertThatThrownBy(() -> parse(deployment)).hasMessageContaining("readOnlyRoot");
        assertThatThrownBy(() -> parse(settings)).hasMessageContaining("HEDGEROW_WORKERS");
    }

    @Test
    void theResourcesFindEachOtherAndTheService() throws Exception {
        List<JsonNode> all = render("overlays/example");
        JsonNode deployment = one(all, "Deployment");
        JsonNode pod = deployment.at("/spec/template");
        JsonNode settings = one(all, "ConfigMap");
        JsonNode scaler = one(all, "ScaledObject").get("spec");

        assertThat(List.of(
                        one(all, "Service").at("/spec/selector"),
                        one(all, "PodDisruptionBudget").at("/spec/selector/matchLabels"),
                        one(all, "NetworkPolicy").at("/spec/podSelector/matchLabels")))
                .containsOnly(pod.at("/metadata/labels"));
        assertThat(one(all, "ServiceMonitor").at("/spec/selector/matchLabels").toString())
                .isEqualTo(one(all, "Service").at("/metadata/labels").toString());
        assertThat(pod.at("/spec/containers/0/envFrom/0/configMapRef/name").asText())
                .isEqualTo(settings.at("/metadata/name").asText());
        assertThat(pod.at("/spec/terminationGracePeriodSeconds").asInt())
                .isEqualTo(Integer.parseInt(
                                settings.at("/data/HEDGEROW_GRACE_SECONDS").asText())
                        + 30);
        assertThat(deployment.get("spec").has("replicas")).isFalse();
        assertThat(scaler.at("/scaleTargetRef/name").asText())
                .isEqualTo(deployment.at("/metadata/name").asText());
    }

    @Test
    void aCopyOfTheExampleScalesOnItsOwnLagOnly(@TempDir Path copy) throws Exception {
        String base = copy.toRealPath().relativize(Path.of("k8s").toRealPath()).toString();
        Files.writeString(
                copy.resolve("kustomization.yaml"),
                Files.readString(Path.of("k8s/overlays/example/kustomization.yaml"))
                        .replace("../..", base)
                        .replace("namespace: hedgerow", "namespace: staging")
                        .replace("literals:", "literals:\n      - HEDGEROW_GROUP=trial"));

        assertThat(one(render(copy.toString()), "ScaledObject")
                        .at("/spec/triggers/0/metadata/query")
                        .asText())
                .isEqualTo("max(hedgerow_consumer_lag{namespace=\"staging\",group=\"trial\"} >= 0)");
    }

    @Test
    void strimzisTopicsAreThoseThatTheServiceWouldMake() throws Exception {
        Topics topics = DEFAULTS.topics();
        List<JsonNode> declared = render("overlays/example").stream()
                .filter(resource -> kind(resource).equals("KafkaTopic"))
                .toList();

        assertThat(declared)
                .extracting(topic -> topic.at("/metadata/name").asText())
                .containsExactlyInAnyOrderElementsOf(topics.all());
        for (JsonNode topic : declared) {
            NewTopic own = topics.definition(topic.at("/metadata/name").asText());
            assertThat(topic.at("/spec/partitions").asInt()).isEqualTo(own.numPartitions());
            assertThat(topic.at("/spec/config").equals(YAML.valueToTree(own.configs())))
                    .as("%s", topic)
                    .isTrue();
        }
    }

    @Test
    void composeIsValidWithPinnedImagesHealthChecksAndLoopbackPorts() throws Exception {
        JsonNode services = YAML.readTree(run("sh", "-c", "docker compose config 2>/dev/null || docker-compose config"))
                .get("services");

        assertThat(services).hasSize(5).allSatisfy(service -> {
            assertThat(service.has("build") || service.get("image").asText().matches(".*:v?\\d+\\.\\d+\\.\\d+"))
                    .isTrue();
            assertThat(service.has("healthcheck")).isTrue();
            assertThat(service.path("restart").asText()).isEqualTo("unless-stopped");
            assertThat(service.path("ports"))
                    .allSatisfy(port ->
                            assertThat(port.toString()).contains("127.0.0.1").doesNotContain("-"));
        });
    }

    private static void parse(JsonNode resource) throws IOException {
        String type = resource.get("apiVersion").asText() + " " + kind(resource);
        assertThat(TYPES).containsKey(type);
        STRICT.treeToValue(resource, TYPES.get(type));
    }

    /** The models keep unknown fields by a catch-all setter, which this mapper does not see. */
    private static ObjectMapper strictMapper() {
        ObjectMapper mapper = new ObjectMapper().setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
            @Override
            public Boolean hasAnySetter(Annotated member) {
                return false;
            }
        });
        mapper.coercionConfigFor(LogicalType.Textual)
                .setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail);
        return mapper;
    }

    private static List<JsonNode> render(String folder) throws Exception {
        String pinned = "target/tools/kubectl";
        String yaml = run(
                Files.exists(Path.of(pinned)) ? pinned : "kubectl",
                "kustomize",
                Path.of("k8s").resolve(folder).toString());
        try (var documents = YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml)) {
            return documents.readAll();
        }
    }

    private static JsonNode one(List<JsonNode> resources, String kind) {
        return resources.stream()
                .filter(resource -> kind(resource).equals(kind))
                .findFirst()
                .orElseThrow();
    }

    private static String kind(JsonNode resource) {
        return resource.get("kind").asText();
    }

    private static String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(err).isZero();
        return out;
    }
}
