package dev.hedgerow.service.worker;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Assignment;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.GroupSubscription;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Subscription;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.Configurable;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Shares out each topic's partitions evenly and moves as few as it can, like Kafka's cooperative sticky assignor. But a
 * partition with a running job stays where it is, so that a new instance restarts no job. A member that keeps more than
 * its share is told so, and asks for another rebalance once one of its partitions is idle.
 */
public final class RunningJobsAssignor implements ConsumerPartitionAssignor, Configurable {
    /** The key under which a consumer's settings hold its {@link Member}. */
    static final String MEMBER = "hedgerow.member";

    private @Nullable Member member;

    /** This consumer's side of a rebalance. It is called on the polling thread. */
    interface Member {
        Set<TopicPartition> busy();

        void holdsSurplus(boolean surplus);
    }

    /** One member's share of one topic, while it is worked out. */
    private static final class Share {
        final String id;

        /** Those with a running job first. */
        final List<TopicPartition> owned;

        int size;

        Share(String id, List<TopicPartition> owned, int busy) {
            this.id = id;
            this.owned = owned;
            this.size = busy;
        }
    }

    @Override
    public void configure(Map<String, ?> config) {
        member = (Member) config.get(MEMBER);
    }

    @Override
    public String name() {
        return "hedgerow-running-jobs";
    }

    @Override
    public List<RebalanceProtocol> supportedProtocols() {
        return List.of(RebalanceProtocol.COOPERATIVE);
    }

    @Override
    public ByteBuffer subscriptionUserData(Set<String> topics) {
        return StandardCharsets.UTF_8.encode(Objects.requireNonNull(member).busy().stream()
                .map(TopicPartition::toString)
                .collect(Collectors.joining(" ")));
    }

    @Override
    public void onAssignment(Assignment assignment, ConsumerGroupMetadata metadata) {
        Objects.requireNonNull(member)
                .holdsSurplus(
                        assignment.userData() != null && assignment.userData().hasRemaining());
    }

    @Override
    public GroupAssignment assign(Cluster cluster, GroupSubscription group) {
        Map<String, Subscription> members = new TreeMap<>(group.groupSubscription());
        Map<String, List<TopicPartition>> given = new HashMap<>();
        members.keySet().forEach(id -> given.put(id, new ArrayList<>()));
        Set<String> inSurplus = new HashSet<>();
        Map<TopicPartition, String> owners = owners(members);
        for (String topic : members.values().stream()
                .flatMap(each -> each.topics().stream())
                .distinct()
                .toList()) {
            List<TopicPartition> partitions = partitions(topic, cluster, owners.keySet());
            List<Share> shares = members.entrySet().stream()
                    .filter(entry -> entry.getValue().topics().contains(topic))
                    .map(entry -> share(entry.getKey(), entry.getValue(), partitions, owners))
                    .toList();
            level(shares, partitions.size());
            fill(shares, partitions, owners.keySet(), given);
            int least = shares.stream().mapToInt(share -> share.size).min().orElseThrow();
            shares.stream().filter(share -> share.size > least + 1).forEach(share -> inSurplus.add(share.id));
        }
        Map<String, Assignment> assignments = new HashMap<>();
        given.forEach((id, partitions) ->
                assignments.put(id, new Assignment(partitions, ByteBuffer.allocate(inSurplus.contains(id) ? 1 : 0))));
        return new GroupAssignment(assignments);
    }

    /** A member that missed a rebalance may claim a partition that has moved on, so the latest generation counts. */
    private static Map<TopicPartition, String> owners(Map<String, Subscription> members) {
        Map<TopicPartition, String> owners = new HashMap<>();
        members.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> entry.getValue().generationId().orElse(-1)))
                .forEach(entry -> entry.getValue().ownedPartitions().forEach(each -> owners.put(each, entry.getKey())));
        return owners;
    }

    /** While access is denied the topic seems to have no partitions, but that may pass, and its jobs should run on. */
    private static List<TopicPartition> partitions(String topic, Cluster cluster, Set<TopicPartition> owned) {
        return cluster.unauthorizedTopics().contains(topic)
                ? owned.stream().filter(each -> each.topic().equals(topic)).toList()
                : IntStream.range(0, Objects.requireNonNullElse(cluster.partitionCountForTopic(topic), 0))
                        .mapToObj(number -> new TopicPartition(topic, number))
                        .toList();
    }

    private static Share share(
            String id, Subscription subscription, List<TopicPartition> partitions, Map<TopicPartition, String> owners) {
        ByteBuffer data = subscription.userData();
        List<String> names = data == null
                ? List.of()
                : List.of(StandardCharsets.UTF_8
                        .decode(data.duplicate())
                        .toString()
                        .split(" ", -1));
        Predicate<TopicPartition> busy = partition -> names.contains(partition.toString());
        List<TopicPartition> owned = partitions.stream()
                .filter(partition -> id.equals(owners.get(partition)))
                .sorted(Comparator.comparing(partition -> !busy.test(partition)))
                .toList();
        return new Share(id, owned, (int) owned.stream().filter(busy).count());
    }

    /** Adds to the smallest share, one partition at a time. A tie goes to a member that has one to keep. */
    private static void level(List<Share> shares, int partitions) {
        Comparator<Share> neediest = Comparator.<Share>comparingInt(share -> share.size)
                .thenComparing(share -> share.owned.size() <= share.size);
        for (int taken = shares.stream().mapToInt(share -> share.size).sum(); taken < partitions; taken++) {
            Collections.min(shares, neediest).size++;
        }
    }

    /** A partition that must move goes to nobody in this round. Its owner gives it up, which starts the next. */
    private static void fill(
            List<Share> shares,
            List<TopicPartition> partitions,
            Set<TopicPartition> owned,
            Map<String, List<TopicPartition>> given) {
        Iterator<TopicPartition> free =
                partitions.stream().filter(each -> !owned.contains(each)).iterator();
        for (Share share : shares) {
            List<TopicPartition> own = Objects.requireNonNull(given.get(share.id));
            own.addAll(share.owned.subList(0, Math.min(share.size, share.owned.size())));
            for (int count = share.owned.size(); count < share.size && free.hasNext(); count++) {
                own.add(free.next());
            }
        }
    }
}
