package dev.hedgerow.service.client;

import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.service.kafka.KafkaLogs;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.study.SolverPool;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Sends a study's requests to the service, where any number of workers share them. */
public final class ClusterPool implements SolverPool {
    /** Enough to keep many instances busy. Their results are all that a study holds in memory. */
    private static final int CAPACITY = 512;

    private static final int ANSWER_MILLIS = 10_000;
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(10);

    /** A minute or more, which outlasts a restart of the service or of a broker. */
    private static final int CHECKS_BEFORE_GIVING_UP = 6;

    private final String prefix = "study-" + UUID.randomUUID() + "-";
    private final AtomicLong sent = new AtomicLong();
    private final Map<String, CompletableFuture<Result>> open = new ConcurrentHashMap<>();
    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "study-watchdog");
        thread.setDaemon(true);
        return thread;
    });
    private final CompletableFuture<Result> givenUp = new CompletableFuture<>();
    private final ServiceSettings settings;
    private final JobClient client;
    private final Admin admin;
    private int failedChecks;

    private ClusterPool(ServiceSettings settings) {
        this.settings = settings;
        client = JobClient.connectForResults(settings);
        admin = Admin.create(settings.connection());
    }

    /** Throws {@link SetupException} if Kafka does not answer, or no instance of the service is running. */
    public static ClusterPool open(ServiceSettings settings) {
        KafkaLogs.silence();
        ClusterPool solvers = new ClusterPool(settings);
        try {
            solvers.requireWorkers();
        } catch (SetupException e) {
            solvers.close();
            throw e;
        }
        long interval = CHECK_INTERVAL.toMillis();
        var unused = solvers.watchdog.scheduleWithFixedDelay(solvers::check, interval, interval, TimeUnit.MILLISECONDS);
        return solvers;
    }

    @Override
    public Future<Result> submit(Request request) {
        if (givenUp.isDone()) {
            return givenUp;
        }
        String id = prefix + sent.getAndIncrement();
        byte[] message = RequestJson.write(request.withId(id));
        try {
            RequestReader.requireMessageSize(message.length);
        } catch (Rejection tooLarge) {
            return CompletableFuture.completedFuture(Result.rejected(id, tooLarge));
        }
        CompletableFuture<Result> result = client.submit(id, message, null);
        open.put(id, result);
        var unused = result.thenRun(() -> open.remove(id));
        return result;
    }

    @Override
    public int capacity() {
        return CAPACITY;
    }

    @Override
    public void close() {
        watchdog.shutdownNow();
        admin.close(Duration.ZERO);
        // On a thread of its own, since sending blocks while Kafka is away. An interrupted study must cancel too.
        CompletableFuture.supplyAsync(
                        () -> open.keySet().stream().map(client::cancel).toArray(CompletableFuture<?>[]::new),
                        work -> new Thread(work, "study-cancels").start())
                .thenCompose(CompletableFuture::allOf)
                .completeOnTimeout(null, ANSWER_MILLIS, TimeUnit.MILLISECONDS)
                .exceptionally(failure -> null)
                .join();
        boolean interrupted = Thread.interrupted();
        client.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void check() {
        try {
            requireWorkers();
            failedChecks = 0;
        } catch (SetupException e) {
            if (++failedChecks >= CHECKS_BEFORE_GIVING_UP) {
                givenUp.completeExceptionally(e);
                open.values().forEach(result -> result.completeExceptionally(e));
            }
        }
    }

    private void requireWorkers() {
        if (!mayHaveWorkers()) {
            throw new SetupException(
                    "Kafka at %s has no worker in the group %s. Run 'hedgerow serve' on it, or leave out `cluster`."
                            .formatted(settings.bootstrapServers(), settings.group()));
        }
    }

    private boolean mayHaveWorkers() {
        try {
            var options = new DescribeConsumerGroupsOptions().timeoutMs(ANSWER_MILLIS);
            var groups = admin.describeConsumerGroups(List.of(settings.group()), options)
                    .all();
            return groups.get().values().stream()
                    .anyMatch(group -> !group.members().isEmpty());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthorizationException) {
                // A user who may only send requests cannot see the group.
                return true;
            }
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return false;
            }
            throw settings.unreachable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
