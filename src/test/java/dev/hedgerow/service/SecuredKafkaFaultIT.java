package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.job.Status;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Someone else's cluster: SASL over TLS, an authorizer, topics with default settings, and only the classic group protocol. */
class SecuredKafkaFaultIT {
    private static final String SECRET = "synthetic-s3cret";
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private static Path folder;
    private static Broker broker;

    @BeforeAll
    static void startTheCluster() throws Exception {
        folder = Product.newFolder("tls");
        keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1");
        keytool("-exportcert", "-rfc", "-file", "broker.pem");
        broker = new Broker(Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN,SCRAM-SHA-512",
                "listener.name.client.scram-sha-512.sasl.jaas.config",
                ScramLoginModule.class.getName() + " required;",
                "listener.name.client.plain.sasl.jaas.config",
                MODULE + "user_owner=\"%s\" user_solver=\"%s\";".formatted(SECRET, SECRET),
                "ssl.keystore.type",
                "PKCS12",
                "ssl.keystore.location",
                folder.resolve("broker.p12").toString(),
                "ssl.keystore.password",
                SECRET,
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:owner;User:ANONYMOUS",
                "group.coordinator.rebalance.protocols",
                "classic"));
    }

    @AfterAll
    static void stopTheCluster() {
        broker.close();
    }

    @Test
    void aUserWhoMayOnlyReadAndWriteServesAndSubmits() throws Exception {
        try (Deployment deployment = as("solver", SECRET).isolated("granted")) {
            prepare("granted", true, AclOperation.READ, AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS);
            Instance service =
                    deployment.launch(Map.of("QUARKUS_LOG_LEVEL", "DEBUG")).awaitReady();

            Product submit = deployment.run("submit", Paper.FILE);

            assertThat(submit.awaitExit()).as(submit.err()).isZero();
            assertThat(submit.out()).contains("at least 10.73,");
            service.process().terminate();
            assertThat(service.process().err())
                    .contains(
                            "LogAppendTime on granted.requests",
                            "on granted.results: it refuses",
                            "compact on granted.attempts");
            assertThat(service.process().err() + service.process().out() + submit.err())
                    .doesNotContain(SECRET);
        }
    }

    /** Stands for a vendor's module, such as MSK's: it is not in the product, and it builds on Kafka's classes. */
    public static final class VendorLogin extends ScramLoginModule {}

    @Test
    void scramWorksWithALoginModuleFromAnExtraJarAndOnlyTheListedRights() throws Exception {
        ServiceSettings owner = as("owner", SECRET).isolated("least").settings();
        Topics topics = owner.topics();
        List<AclBinding> grants = new ArrayList<>(List.of(grant(ResourceType.GROUP, "least", AclOperation.READ)));
        Stream.of(topics.requests(), topics.control(), topics.attempts())
                .forEach(topic -> grants.add(grant(ResourceType.TOPIC, topic, AclOperation.READ)));
        Stream.of(topics.results(), topics.progress(), topics.deadLetters(), topics.attempts())
                .forEach(topic -> grants.add(grant(ResourceType.TOPIC, topic, AclOperation.WRITE)));
        try (Admin admin = Admin.create(owner.connection())) {
            topics.createMissing(admin);
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                            "solver", new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), SECRET)))
                    .all()
                    .get();
            admin.createAcls(grants).all().get();
        }
        Path extra = Files.createDirectory(folder.resolve("extra jars"));
        String entry = VendorLogin.class.getName().replace('.', '/') + ".class";
        try (var jar = new JarOutputStream(Files.newOutputStream(extra.resolve("vendor.jar")));
                var code = VendorLogin.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new JarEntry(entry));
            code.transferTo(jar);
        }

        try (Deployment service = as("solver", SECRET)
                        .isolated("least")
                        .with("HEDGEROW_EXTRA_JARS", extra.toString())
                        .with("KAFKA_SASL_MECHANISM", "SCRAM-SHA-512")
                        .with(
                                "KAFKA_SASL_JAAS_CONFIG",
                                "\"%s\" required username=\"solver\" password=\"%s\";"
                                        .formatted(VendorLogin.class.getName(), SECRET));
                Deployment client = as("owner", SECRET).isolated("least")) {
            new Instance(service.runLauncher("serve"), service.settings().httpPort()).awaitReady();
            Jobs jobs = new Jobs(client);
            jobs.send(Paper.request("good"));
            client.awaitCommit(client.send("bad", new byte[0]));

            assertThat(jobs.result("good").status()).isEqualTo(Status.OPTIMAL);
            assertThat(jobs.deadLetters("bad")).isOne();
            assertThat(service.get("/").body()).contains("Hedgerow");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"serve", "submit " + Paper.FILE})
    void aWrongPasswordIsNamedAndNotShown(String command) throws Exception {
        assertThat(refusal(as("solver", SECRET + "-wrong"), command))
                .contains("refused the credentials", "KAFKA_SASL_JAAS_CONFIG");
    }

    @Test
    void aMalformedLoginIsNotQuoted() throws Exception {
        assertThat(refusal(as("solver", "a\" " + SECRET + " \"b"), "serve")).contains("sasl.jaas.config", "malformed");
    }

    @Test
    void anUnknownCertificateIsRefused() throws Exception {
        Deployment deployment = as("solver", SECRET)
                .with("KAFKA_SSL_TRUSTSTORE_TYPE", "JKS")
                .with(
                        "KAFKA_SSL_TRUSTSTORE_LOCATION",
                        Path.of(System.getProperty("java.home"), "lib", "security", "cacerts")
                                .toString());
        assertThat(refusal(deployment, "submit " + Paper.FILE)).contains("TLS handshake");
    }

    @Test
    void plainTextOnASecuredListenerPointsToTheProtocol() throws Exception {
        assertThat(refusal(new Deployment(broker), "submit " + Paper.FILE))
                .contains("KAFKA_SECURITY_PROTOCOL")
                .doesNotContain("OutOfMemoryError");
    }

    @Test
    void topicsThatCannotBeCreatedAreAllNamed() throws Exception {
        prepare("absent", false, AclOperation.READ, AclOperation.WRITE);
        assertThat(refusal(as("solver", SECRET).isolated("absent"), "serve"))
                .contains("absent.requests", "absent.attempts", "could not be created");
    }

    @Test
    void aMissingRightStopsTheStart() throws Exception {
        prepare("mute", true, AclOperation.READ);
        assertThat(refusal(as("solver", SECRET).isolated("mute"), "serve")).contains("WRITE on mute.results");
    }

    @Test
    void aUserWithNoRightToThePriorityTopicServesWithoutIt() throws Exception {
        prepare("older", true, AclOperation.READ, AclOperation.WRITE);
        setAcls(List.of(denial(ResourceType.TOPIC, "older.priority")), true);
        try (Deployment deployment = as("solver", SECRET).isolated("older")) {
            Instance service = deployment.launch(Map.of()).awaitReady();
            deployment.send("ordinary", Paper.request(null));

            assertThat(new Jobs(deployment).result("ordinary").status()).isEqualTo(Status.OPTIMAL);
            assertThat(service.process().err()).contains("Urgent jobs wait with the others", "older.priority");
        }
    }

    @Test
    void aShortDenialLeavesTheRunningJobAloneAndALastingOneEndsTheProcess() throws Exception {
        prepare("denied", true, AclOperation.READ, AclOperation.WRITE);
        List<AclBinding> topics = List.of(denial(ResourceType.TOPIC, "denied"));
        List<AclBinding> group = List.of(denial(ResourceType.GROUP, "denied"));
        try (Deployment deployment = as("solver", SECRET).isolated("denied").with("HEDGEROW_RETRY_SECONDS", "12")) {
            Jobs jobs = new Jobs(as("owner", SECRET).isolated("denied"));
            Instance service = deployment.launch(Map.of()).awaitReady();
            jobs.send(Jobs.lasting("long", Jobs.ENDLESS));
            jobs.awaitStarts("long", 1);

            double failures = service.metric("hedgerow_poll_failures_total");
            List<AclBinding> both =
                    Stream.concat(topics.stream(), group.stream()).toList();
            setAcls(both, true);
            jobs.send(Paper.request("meanwhile"));
            await().atMost(Product.PATIENCE)
                    .until(() -> service.metric("hedgerow_poll_failures_total") >= failures + 8);
            assertThat(service.get("/q/health/ready").statusCode()).isEqualTo(503);
            setAcls(both, false);

            assertThat(jobs.result("meanwhile").status()).isEqualTo(Status.OPTIMAL);
            // Longer than a session, which would end if the heartbeats had not started again.
            await().atMost(Product.PATIENCE)
                    .during(Duration.ofSeconds(12))
                    .until(() -> service.get("/q/health/ready").statusCode() == 200);
            RecordMetadata later = jobs.send(Paper.request("later"));
            jobs.cancel("long");
            jobs.deployment().awaitCommit(later);
            assertThat(jobs.results("long", 1)).extracting(Result::status).containsExactly(Status.CANCELLED);
            assertThat(jobs.starts("long")).isOne();
            assertThat(service.process().err()).doesNotContain("The group took");

            setAcls(topics, true);
            assertThat(service.process().awaitExit()).isOne();
            assertThat(service.process().err()).contains("so this instance exits");
        }
    }

    private static AclBinding denial(ResourceType type, String prefix) {
        return new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:solver", "*", AclOperation.ALL, AclPermissionType.DENY));
    }

    private static void setAcls(List<AclBinding> bindings, boolean present) throws Exception {
        try (Admin admin = Admin.create(as("owner", SECRET).settings().connection())) {
            (present
                            ? admin.createAcls(bindings).all()
                            : admin.deleteAcls(bindings.stream()
                                            .map(AclBinding::toFilter)
                                            .toList())
                                    .all())
                    .get();
            await().atMost(Product.PATIENCE)
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                                    .values()
                                    .get()
                                    .containsAll(bindings)
                            == present);
        }
    }

    private static String refusal(Deployment deployment, String command) throws Exception {
        try (deployment) {
            Product product = deployment.run(command.split(" ", -1));
            assertThat(product.awaitExit()).as(product.err()).isOne();
            assertThat(product.err() + product.out()).doesNotContain(SECRET, "\tat ");
            return product.err();
        }
    }

    /** The login comes from a file, and the rest from the environment. */
    private static Deployment as(String user, String password) throws IOException {
        Path file = Files.writeString(
                Files.createTempFile(folder, user, ".properties"),
                "sasl.mechanism=PLAIN\nsasl.jaas.config=" + MODULE
                        + "username=\"%s\" password=\"%s\";".formatted(user, password));
        return new Deployment(broker)
                .with("HEDGEROW_KAFKA_CONFIG", file.toString())
                .with("KAFKA_SECURITY_PROTOCOL", "SASL_SSL")
                .with("KAFKA_SSL_TRUSTSTORE_TYPE", "PEM")
                .with(
                        "KAFKA_SSL_TRUSTSTORE_LOCATION",
                        folder.resolve("broker.pem").toString());
    }

    /** The owner grants these rights on the topics with the prefix, and the use of the group of that name. */
    private static void prepare(String prefix, boolean create, AclOperation... rights) throws Exception {
        ServiceSettings owner = as("owner", SECRET).isolated(prefix).settings();
        try (Admin admin = Admin.create(owner.connection())) {
            if (create) {
                admin.createTopics(owner.topics().all().stream()
                                .map(name -> new NewTopic(name, 2, (short) 1))
                                .toList())
                        .all()
                        .get();
            }
            List<AclBinding> grants = Stream.concat(
                            Arrays.stream(rights).map(right -> grant(ResourceType.TOPIC, prefix, right)),
                            Stream.of(grant(ResourceType.GROUP, prefix, AclOperation.READ)))
                    .toList();
            admin.createAcls(grants).all().get();
            await().atMost(Product.PATIENCE)
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                            .values()
                            .get()
                            .containsAll(grants));
        }
    }

    private static AclBinding grant(ResourceType type, String prefix, AclOperation right) {
        return new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:solver", "*", right, AclPermissionType.ALLOW));
    }

    private static void keytool(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-alias", "broker", "-keystore", "broker.p12", "-storepass", SECRET));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
