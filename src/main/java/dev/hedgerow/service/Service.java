package dev.hedgerow.service;

import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.service.access.AccessPolicy;
import dev.hedgerow.service.broker.EmbeddedBroker;
import dev.hedgerow.service.broker.Ports;
import dev.hedgerow.service.kafka.KafkaLogs;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.kafka.Topics;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** Starts the broker if one is needed, then the topics, then Quarkus, and stops them in reverse. Once a process. */
public final class Service {
    private static final String CONNECT_TIMEOUT_MILLIS = "30000";

    // Quarkus makes the application and its beans itself, so what exists before it starts is handed over here.
    private static volatile @Nullable EmbeddedBroker broker;
    private static volatile @Nullable ServiceSettings inUse;
    private static volatile Consumer<String> onStart = address -> {};

    private Service() {}

    /**
     * Serves until a signal or {@link #stop}, and returns the exit status.
     *
     * @param notices told of each step of the start
     * @param whenServing called once the service is up; it must not block
     * @throws SetupException if the service cannot start
     */
    public static int run(Consumer<String> notices, Runnable whenServing) {
        ServiceSettings settings = ServiceSettings.fromEnvironment();
        settings.requireClusterInImage();
        int workers = settings.workers();
        // Read here too, so that a wrong value is explained before Quarkus starts.
        settings.maxSeconds();
        settings.graceSeconds();
        settings.sessionSeconds();
        settings.retrySeconds();
        settings.listedJobs();
        settings.maxMessageBytes();
        settings.replyTopics();
        AccessPolicy.prepare();
        configureChannels(settings);
        KafkaLogs.silence();
        try {
            if (settings.embedded()) {
                notices.accept("Starting Kafka on %s, with its log in %s"
                        .formatted(settings.bootstrapServers(), settings.dataDirectory()));
                broker = EmbeddedBroker.start(settings.dataDirectory(), settings.brokerPort());
            } else {
                notices.accept("Connecting to Kafka at " + settings.bootstrapServers());
            }
            Ports.requireFree(settings.httpHost(), settings.httpPort(), "QUARKUS_HTTP_PORT");
            boolean priority = createTopics(settings).priority() != null;
            inUse = priority ? settings : settings.withoutPriority();
            LpSolver.prepare();
            onStart = address -> {
                notices.accept("Serving %s (workers: %s). Health and metrics: %s/q/health, %s/q/metrics"
                        .formatted(settings.topics().requests(), workers, address, address));
                whenServing.run();
            };
            AtomicInteger status = new AtomicInteger();
            AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
            Quarkus.run(Application.class, (code, failure) -> {
                status.set(code);
                fault.set(failure);
            });
            Throwable cause = fault.get();
            if (cause != null) {
                throw new SetupException("The service could not start: " + SetupException.rootMessage(cause), cause);
            }
            return status.get();
        } finally {
            stopBroker();
        }
    }

    /** Begins an orderly shutdown, after which {@link #run} returns this status. */
    public static void stop(int status) {
        Quarkus.asyncExit(status);
    }

    private static void configureChannels(ServiceSettings settings) {
        Topics topics = settings.topics();
        // Nothing here needs a context carried across threads, and capturing one at each step slows small jobs.
        System.setProperty("mutiny.disableCallBackDecorators", "true");
        System.setProperty("kafka.bootstrap.servers", settings.bootstrapServers());
        System.setProperty("mp.messaging.incoming.requests.group.id", settings.group());
        System.setProperty("mp.messaging.incoming.priority.group.id", settings.group());
        System.setProperty("mp.messaging.outgoing.results.topic", topics.results());
        System.setProperty("mp.messaging.outgoing.progress.topic", topics.progress());
    }

    private static Topics createTopics(ServiceSettings settings) {
        Map<String, Object> config = settings.connection();
        // Kafka refuses a limit for a whole call that is below the operator's limit for one request.
        if (!config.containsKey(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG)) {
            config.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, CONNECT_TIMEOUT_MILLIS);
        }
        try (Admin admin = Admin.create(config)) {
            Topics usable = settings.topics().createMissing(admin, settings.maxMessageBytes(), settings.replyTopics());
            if (!settings.embedded()) {
                // Fails now, and clearly, if the user may not use the group.
                admin.listConsumerGroupOffsets(settings.group())
                        .partitionsToOffsetAndMetadata()
                        .get();
            }
            return usable;
        } catch (ExecutionException | KafkaException e) {
            throw settings.unreachable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SetupException("Interrupted while creating the topics.", e);
        }
    }

    private static void stopBroker() {
        EmbeddedBroker running = broker;
        if (running != null) {
            running.close();
        }
    }

    /** What Quarkus runs once it has started. */
    public static final class Application implements QuarkusApplication {
        @Override
        public int run(String... arguments) {
            var config = ConfigProvider.getConfig();
            String host = config.getValue("quarkus.http.host", String.class);
            onStart.accept("http://" + host + ":" + config.getValue("quarkus.http.port", String.class));
            Quarkus.waitForExit();
            return 0;
        }
    }

    @Singleton
    static class Lifecycle {
        @Produces
        @Singleton
        ServiceSettings settings() {
            return Objects.requireNonNullElseGet(inUse, ServiceSettings::fromEnvironment);
        }

        /** After the channels have closed. At a signal the JVM halts before {@link Service#run} could do this. */
        void afterChannels(@Observes @Priority(5000) @BeforeDestroyed(ApplicationScoped.class) Object event) {
            stopBroker();
        }
    }
}
