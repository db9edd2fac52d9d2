package dev.hedgerow.service.attempts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.attempts.AttemptBook.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AttemptBookTest {
    private volatile Snapshot stored = Snapshot.CLEAN;
    private int processes;

    @Test
    void twoDeathsLeadToRunningAloneAndTwoMoreToFailure() {
        for (Verdict expected : List.of(Verdict.WITH_OTHERS, Verdict.WITH_OTHERS, Verdict.ALONE, Verdict.ALONE)) {
            AttemptBook book = restart();
            assertThat(book.verdict(7)).isEqualTo(expected);
            book.begin(7, expected == Verdict.ALONE, true).join();
        }
        assertThat(restart().verdict(7)).isEqualTo(Verdict.NEVER_AGAIN);
        assertThat(restart().verdict(8)).isEqualTo(Verdict.WITH_OTHERS);
    }

    @Test
    void deathsBesideOthersNeverFailAJob() {
        for (int death = 0; death < 9; death++) {
            restart().begin(7, false, true).join();
        }
        assertThat(restart().verdict(7)).isEqualTo(Verdict.ALONE);
    }

    @Test
    void anOrderlyStopAndAJobThatHadEndedCountNothing() {
        for (int round = 0; round < 3; round++) {
            AttemptBook book = restart();
            book.begin(7, false, true).join();
            book.release().join();
            book = restart();
            book.begin(7, false, true).join();
            book.end(7).join();
            await().until(() -> stored.requests().stream().noneMatch(Snapshot.Entry::running));
        }
        assertThat(restart().verdict(7)).isEqualTo(Verdict.WITH_OTHERS);
    }

    @Test
    void aProcessThatGetsItsPartitionBackDidNotDie() {
        for (int round = 0; round < 3; round++) {
            new AttemptBook("same", stored, this::store).begin(7, false, true).join();
        }
        assertThat(new AttemptBook("same", stored, this::store).verdict(7)).isEqualTo(Verdict.WITH_OTHERS);
    }

    @Test
    void onlyAJobThatCouldHaveKilledWaitsForItsMark() {
        List<CompletableFuture<Void>> sends = new CopyOnWriteArrayList<>();
        AttemptBook book = new AttemptBook("new", new Snapshot("dead", List.of()), snapshot -> {
            sends.add(new CompletableFuture<>());
            return sends.get(sends.size() - 1);
        });
        CompletableFuture<Void> first = book.begin(1, false, false);
        assertThat(first).isNotDone();
        sends.get(0).complete(null);
        assertThat(first).isDone();

        assertThat(book.begin(9, false, false)).isDone();
        await().until(() -> sends.size() == 2);
        CompletableFuture<Void> inherited = book.begin(2, false, true);
        sends.get(1).complete(null);
        assertThat(inherited).isNotDone();
        await().until(() -> sends.size() == 3);
        sends.get(2).complete(null);
        await().until(inherited::isDone);
    }

    @Test
    void aWriteThatFailsIsRepeated() throws Exception {
        AtomicInteger tries = new AtomicInteger();
        AttemptBook book = new AttemptBook(
                "one",
                stored,
                snapshot -> tries.getAndIncrement() == 0
                        ? CompletableFuture.failedFuture(new IOException())
                        : store(snapshot));
        book.begin(7, false, true).get(1, TimeUnit.MINUTES);
        assertThat(stored.requests()).extracting(Snapshot.Entry::offset).containsExactly(7L);
    }

    @Test
    void aForeignValueBlamesNobody() {
        for (String value : List.of("", "null", "{}", "[1]", "{\"requests\": [null]}")) {
            assertThat(Snapshot.read(value.getBytes(StandardCharsets.UTF_8))).isEqualTo(Snapshot.CLEAN);
        }
    }

    private AttemptBook restart() {
        return new AttemptBook("process " + processes++, stored, this::store);
    }

    private CompletableFuture<Void> store(Snapshot snapshot) {
        stored = Snapshot.read(snapshot.bytes());
        return CompletableFuture.completedFuture(null);
    }
}
