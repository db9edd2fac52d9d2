package dev.hedgerow.service.broker;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.kafka.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A one-node Kafka cluster on loopback, whose log outlives the process. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final FileChannel lock;
    private boolean closed;

    private EmbeddedBroker(KafkaRaftServer server, FileChannel lock) {
        this.server = server;
        this.lock = lock;
    }

    /** Returns once the broker takes connections. */
    public static EmbeddedBroker start(Path dataDirectory, int port) {
        FileChannel lock = lock(dataDirectory);
        try {
            Ports.requireFree(ServiceSettings.LOOPBACK, port, "HEDGEROW_BROKER_PORT");
            return new EmbeddedBroker(startServer(dataDirectory.resolve("kafka"), port), lock);
        } catch (SetupException e) {
            release(lock);
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            server.shutdown();
            server.awaitShutdown();
            release(lock);
        }
    }

    /** Two brokers on one log would corrupt it. The system drops this lock when its process dies. */
    private static FileChannel lock(Path directory) {
        try {
            Files.createDirectories(directory);
            FileChannel channel =
                    FileChannel.open(directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw new SetupException(
                        "Another Hedgerow is using the data folder " + directory
                                + ". Send it work with 'hedgerow submit', stop it, or set HEDGEROW_DATA_DIR to another folder.");
            }
            return channel;
        } catch (IOException e) {
            String message =
                    "Cannot write to the data folder %s (%s). Set HEDGEROW_DATA_DIR to a folder that you may write to.";
            throw new SetupException(message.formatted(directory, e), e);
        }
    }

    private static void release(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static KafkaRaftServer startServer(Path log, int port) {
        try {
            if (!Files.exists(log.resolve("meta.properties"))) {
                format(log);
            }
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config(log, port), false), Time.SYSTEM);
            server.startup();
            return server;
        } catch (Exception e) {
            String message = "The embedded broker could not start on its log in %s: %s";
            throw new SetupException(message.formatted(log, SetupException.rootMessage(e)), e);
        }
    }

    private static void format(Path log) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setMetadataLogDirectory(log.toString())
                .addDirectory(log.toString())
                .run();
    }

    private static Properties config(Path log, int port) throws IOException {
        String clients = "PLAINTEXT://" + ServiceSettings.LOOPBACK + ":" + port;
        String controller = ServiceSettings.LOOPBACK + ":" + Ports.anyFree();
        Properties config = new Properties();
        config.setProperty("process.roles", "broker,controller");
        config.setProperty("node.id", String.valueOf(NODE));
        config.setProperty("log.dirs", log.toString());
        config.setProperty("listeners", clients + "," + CONTROLLER + "://" + controller);
        config.setProperty("advertised.listeners", clients);
        config.setProperty("controller.listener.names", CONTROLLER);
        config.setProperty("controller.quorum.voters", NODE + "@" + controller);
        config.setProperty("message.max.bytes", String.valueOf(Topics.MAX_MESSAGE_BYTES));
        // A misspelt topic should be an error, not a place where requests wait for ever.
        config.setProperty("auto.create.topics.enable", "false");

        // One node: no replicas, and no other members to wait for.
        config.setProperty("offsets.topic.replication.factor", "1");
        config.setProperty("offsets.topic.num.partitions", "1");
        config.setProperty("transaction.state.log.replication.factor", "1");
        config.setProperty("transaction.state.log.min.isr", "1");
        config.setProperty("transaction.state.log.num.partitions", "1");
        config.setProperty("group.initial.rebalance.delay.ms", "0");

        // After a kill, the broker cannot register again until its old session has expired.
        config.setProperty("broker.session.timeout.ms", "2000");
        config.setProperty("broker.heartbeat.interval.ms", "500");

        // The broker shares its heap and its cores with the solver. The cleaner's default buffer is 128 MiB.
        config.setProperty("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
        config.setProperty("num.network.threads", "2");
        config.setProperty("num.io.threads", "2");
        config.setProperty("background.threads", "2");
        return config;
    }
}
