package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Mixed jobs, one in seven of them urgent, on two instances that are killed, frozen and stopped in turn, with one kill of the broker half way. */
public final class Soak {
    /**
     * What happened. A run that broke the promise throws, and gives no counts.
     *
     * @param faultsAmidWork faults that struck while jobs had no result yet
     * @param repeats results beyond the first for an id
     */
    public record Counts(
            int jobs,
            Map<Status, Integer> statuses,
            int kills,
            int freezes,
            int gracefulStops,
            int faultsAmidWork,
            int repeats,
            int deadLetters) {}

    /** It shares no factor with the number of kinds, so every kind is sent on both topics. */
    private static final int URGENT_EVERY = 7;

    private static final Duration FREEZE = Duration.ofSeconds(13);

    private final Broker broker;
    private final Deployment deployment;
    private final Topics topics;
    private final Map<String, byte[]> requests = new LinkedHashMap<>();
    private final Map<String, List<Result>> results = new HashMap<>();
    private int faultsAmidWork;

    private Soak(Broker broker, Deployment deployment) {
        this.broker = broker;
        this.deployment = deployment;
        this.topics = deployment.settings().topics();
    }

    /** The faults of an instance are in turn a kill, a freeze that outlasts its session, and a graceful stop. */
    public static Counts run(int jobs, int faults) throws Exception {
        try (Broker broker = new Broker(Map.of());
                Deployment deployment = new Deployment(broker)) {
            Soak soak = new Soak(broker, deployment);
            soak.drive(jobs, faults);
            return soak.judge((faults + 2) / 3, (faults + 1) / 3, faults / 3);
        }
    }

    private void drive(int jobs, int faults) throws Exception {
        Instance[] instances = {deployment.launch(Map.of()), deployment.launch(Map.of())};
        Arrays.stream(instances).forEach(Instance::awaitReady);
        try (var consumer = deployment.consumerOf(topics.results())) {
            int fault = 0;
            for (int round = 0; round <= faults; round++) {
                int before = requests.size();
                send(jobs * (round + 1) / (faults + 1));
                awaitResults(consumer, before + (requests.size() - before) / 5);
                faultsAmidWork += results.size() < requests.size() ? 1 : 0;
                if (round == (faults + 1) / 2) {
                    broker.close();
                    broker.start();
                    Arrays.stream(instances).forEach(Instance::awaitReady);
                } else if (fault % 3 == 1) {
                    Instance frozen = instances[fault++ % 2];
                    frozen.process().signal("STOP");
                    Thread.sleep(FREEZE.toMillis());
                    frozen.process().signal("CONT");
                    frozen.awaitReady();
                } else {
                    Product victim = instances[fault % 2].process();
                    assertThat(victim.alive()).withFailMessage(victim::err).isTrue();
                    if (fault % 3 == 2) {
                        victim.terminate();
                    } else {
                        victim.close();
                    }
                    instances[fault++ % 2] = deployment.launch(Map.of()).awaitReady();
                }
            }
            awaitResults(consumer, jobs);
        }
        // Until everything is committed, more repeats may come.
        deployment.awaitAllCommitted();
        try (var consumer = deployment.consumerOf(topics.priority())) {
            consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
                if (end > 0) {
                    deployment.awaitCommit(new RecordMetadata(partition, end - 1, 0, 0, 0, 0));
                }
            });
        }
        for (Instance instance : instances) {
            instance.process().terminate();
        }
    }

    private void send(int upTo) throws Exception {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try (var producer = new KafkaProducer<>(
                deployment.settings().requestProducer(), new StringSerializer(), new ByteArraySerializer())) {
            for (int number = requests.size(); number < upTo; number++) {
                String id = "soak-" + number;
                String topic = number % URGENT_EVERY == 0 ? topics.priority() : topics.requests();
                requests.put(id, SoakJobs.request(number));
                sent.add(producer.send(new ProducerRecord<>(topic, id, requests.get(id))));
            }
        }
        for (Future<RecordMetadata> each : sent) {
            each.get();
        }
    }

    private void awaitResults(KafkaConsumer<String, byte[]> consumer, int ids) {
        await().atMost(Product.PATIENCE.multipliedBy(2))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    consumer.poll(Duration.ofMillis(50)).forEach(this::keep);
                    return results.size() >= ids;
                });
    }

    private void keep(ConsumerRecord<String, byte[]> record) {
        results.computeIfAbsent(record.key(), id -> new ArrayList<>()).add(ResultJson.read(record.value()));
    }

    private Counts judge(int kills, int freezes, int gracefulStops) {
        results.clear();
        deployment.follow(topics.results(), this::keep, () -> true);
        Set<String> deadLetters = new HashSet<>();
        deployment.follow(topics.deadLetters(), record -> deadLetters.add(record.key()), () -> true);
        assertThat(results.keySet()).isEqualTo(requests.keySet());
        Map<Status, Integer> statuses = new EnumMap<>(Status.class);
        requests.forEach((id, request) -> {
            Result expected = solveHere(request);
            for (Result result : results.get(id)) {
                assertThat(result.status())
                        .as("%s: %s", id, result.error())
                        .isEqualTo(expected.status())
                        .isNotEqualTo(Status.FAILED);
                assertThat(result.solution()).as(id).isEqualTo(expected.solution());
                assertThat(result.objective()).as(id).isEqualTo(expected.objective());
            }
            assertThat(deadLetters.contains(id))
                    .as("%s is a dead letter", id)
                    .isEqualTo(expected.status() == Status.REJECTED);
            statuses.merge(expected.status(), 1, Integer::sum);
        });
        int repeats = results.values().stream().mapToInt(List::size).sum() - results.size();
        return new Counts(
                requests.size(), statuses, kills, freezes, gracefulStops, faultsAmidWork, repeats, deadLetters.size());
    }

    private static Result solveHere(byte[] request) {
        try {
            return new Solver().solve(RequestReader.read(request));
        } catch (Rejection rejection) {
            return Result.rejected(null, rejection);
        }
    }
}
