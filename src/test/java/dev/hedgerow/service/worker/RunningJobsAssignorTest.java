package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Assignment;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.GroupSubscription;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Subscription;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RunningJobsAssignorTest {
    private static final String TOPIC = "requests";

    private final Map<String, Consumer> group = new TreeMap<>();

    private static final class Consumer implements RunningJobsAssignor.Member {
        final RunningJobsAssignor assignor = new RunningJobsAssignor();
        List<TopicPartition> owned = List.of();
        Set<TopicPartition> busy = Set.of();
        int generation = 1;
        boolean surplus;

        Consumer() {
            assignor.configure(Map.of(RunningJobsAssignor.MEMBER, this));
        }

        @Override
        public Set<TopicPartition> busy() {
            return busy;
        }

        @Override
        public void holdsSurplus(boolean more) {
            surplus = more;
        }
    }

    private static Cluster cluster(int partitions, Set<String> denied) {
        Node node = new Node(0, "broker", 1);
        List<PartitionInfo> infos = IntStream.range(0, partitions)
                .mapToObj(number -> new PartitionInfo(TOPIC, number, node, new Node[0], new Node[0]))
                .toList();
        return new Cluster("id", List.of(node), infos, denied, Set.of());
    }

    /** One round. No partition may go to a member while another owns it. */
    private void round(Cluster cluster) {
        Map<String, Subscription> subscriptions = new HashMap<>();
        group.forEach((id, each) -> subscriptions.put(
                id,
                new Subscription(
                        List.of(TOPIC),
                        each.assignor.subscriptionUserData(Set.of(TOPIC)),
                        each.owned,
                        each.generation,
                        Optional.empty())));
        List<TopicPartition> held = owned();
        Map<String, Assignment> given = new RunningJobsAssignor()
                .assign(cluster, new GroupSubscription(subscriptions))
                .groupAssignment();
        group.forEach((id, each) -> {
            assertThat(given.get(id).partitions()).allMatch(one -> each.owned.contains(one) || !held.contains(one));
            each.owned = given.get(id).partitions();
            each.assignor.onAssignment(given.get(id), null);
        });
        assertThat(owned()).doesNotHaveDuplicates();
    }

    private List<TopicPartition> owned() {
        return group.values().stream().flatMap(each -> each.owned.stream()).toList();
    }

    private List<Set<TopicPartition>> shares() {
        return group.values().stream().map(each -> Set.copyOf(each.owned)).toList();
    }

    private int spread() {
        IntSummaryStatistics sizes =
                group.values().stream().mapToInt(each -> each.owned.size()).summaryStatistics();
        return sizes.getMax() - sizes.getMin();
    }

    @Test
    void twoRoundsPlaceEveryPartitionAndMoveNoBusyOneAndTheSharesLevelOnceJobsEnd() {
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 200; run++) {
            group.clear();
            int partitions = random.nextInt(1, 25);
            Cluster cluster = cluster(partitions, Set.of());
            for (int change = 0; change < 8; change++) {
                group.remove("member" + random.nextInt(12));
                group.putIfAbsent("member" + random.nextInt(12), new Consumer());
                group.values()
                        .forEach(each -> each.busy = each.owned.stream()
                                .filter(one -> random.nextBoolean())
                                .collect(Collectors.toSet()));

                round(cluster);
                round(cluster);

                assertThat(owned()).hasSize(partitions);
                assertThat(group.values()).allMatch(each -> each.owned.containsAll(each.busy));
                assertThat(group.values().stream().anyMatch(each -> each.surplus))
                        .isEqualTo(spread() > 1);
            }
            group.values().forEach(each -> each.busy = Set.of());
            round(cluster);
            round(cluster);
            List<Set<TopicPartition>> settled = shares();
            round(cluster);

            assertThat(spread()).isLessThanOrEqualTo(1);
            assertThat(owned()).hasSize(partitions);
            assertThat(shares()).isEqualTo(settled);
        }
    }

    @Test
    void aClaimFromAnOlderGenerationGivesWay() {
        for (String id : List.of("current", "stale")) {
            Consumer consumer = new Consumer();
            consumer.owned = List.of(new TopicPartition(TOPIC, 0));
            consumer.busy = Set.copyOf(consumer.owned);
            consumer.generation = id.equals("current") ? 5 : 4;
            group.put(id, consumer);
        }

        round(cluster(1, Set.of()));

        assertThat(group.get("current").owned).hasSize(1);
    }

    @Test
    void aDeniedTopicStaysWhereItIsAndADeletedOneIsGivenUp() {
        group.put("only", new Consumer());
        round(cluster(3, Set.of()));

        round(cluster(0, Set.of(TOPIC)));
        assertThat(owned()).hasSize(3);

        round(cluster(0, Set.of()));
        assertThat(owned()).isEmpty();
    }
}
