package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.kafka.KafkaLogs;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real one-node Kafka on loopback, in a process of its own. It keeps its port and its log when it is started again. */
public final class Broker implements AutoCloseable {
    private static final String READY = "The broker is ready.";

    private final Path file;
    private final String address;
    private Product process;

    /** The overrides are broker settings. Clients use the listener named CLIENT. */
    public Broker(Map<String, String> overrides) throws IOException {
        Path folder = Product.newFolder("kafka");
        this.address = "127.0.0.1:" + Deployment.freePort();
        this.file = folder.resolve("server.properties");
        String controller = "127.0.0.1:" + Deployment.freePort();
        String internal = "INTERNAL://127.0.0.1:" + Deployment.freePort();
        Properties config = new Properties();
        config.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.listener.names=CONTROLLER
                inter.broker.listener.name=INTERNAL
                listener.security.protocol.map=CLIENT:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                group.initial.rebalance.delay.ms=0
                broker.session.timeout.ms=4000
                broker.heartbeat.interval.ms=500
                log.cleaner.dedupe.buffer.size=4194304
                """));
        config.put("log.dirs", folder.resolve("log").toString());
        config.put("listeners", "CLIENT://" + address + "," + internal + ",CONTROLLER://" + controller);
        config.put("advertised.listeners", "CLIENT://" + address + "," + internal);
        config.put("controller.quorum.voters", "1@" + controller);
        config.putAll(overrides);
        try (Writer writer = Files.newBufferedWriter(file)) {
            config.store(writer, null);
        }
        start();
    }

    public String address() {
        return address;
    }

    /** Returns once it takes connections. */
    public void start() throws IOException {
        process = Product.startClass(Broker.class, file.toString());
        await().atMost(Product.PATIENCE)
                .until(() -> !process.alive() || process.out().contains(READY));
        assertThat(process.alive()).withFailMessage(process::err).isTrue();
    }

    /** Sends SIGTERM and waits for the end. */
    public void stop() throws InterruptedException {
        process.terminate();
    }

    /** Sends SIGKILL and waits for the end. */
    @Override
    public void close() {
        process.close();
    }

    public static void main(String[] arguments) throws Exception {
        KafkaLogs.silence();
        Properties config = new Properties();
        try (Reader reader = Files.newBufferedReader(Path.of(arguments[0]))) {
            config.load(reader);
        }
        String log = config.getProperty("log.dirs");
        if (!Files.exists(Path.of(log, "meta.properties"))) {
            new Formatter()
                    .setPrintStream(System.out)
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setMetadataLogDirectory(log)
                    .addDirectory(log)
                    .run();
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        System.out.println(READY);
        server.awaitShutdown();
    }
}
