package dev.hedgerow.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventLogTest {
    private final EventLog log = new EventLog(new RecordPosition(3, 17));

    @Test
    void onlyTheLatestRunIsReplayedHoweverHistoryAndLiveEventsMix() {
        add(1, "first");
        add(9, "second");
        add(2, "first");
        add(7, "second");
        add(9, "second");
        assertThat(ids(-1)).containsExactly("3-17-7", "3-17-9");
    }

    @Test
    void theFirstResultComesLastAndOnce() {
        log.addResult("{\"try\":1}".getBytes(UTF_8));
        log.addResult("{\"try\":2}".getBytes(UTF_8));
        byte[] finished = "{\"run\":\"a\",\"status\":\"optimal\"}".getBytes(UTF_8);
        log.addEvent(4, finished, MessageFields.at(finished));

        EventLog.Batch batch = log.after(-1, 1000);
        assertThat(ids(-1)).containsExactly("3-17-4", "3-17-result");
        assertThat(batch.frames().get(1)).asString(UTF_8).contains("\"try\":1");
        assertThat(batch.position()).isEqualTo(EventLog.ENDED);
    }

    @Test
    void anIdFromAnotherRequestMeansTheStart() {
        assertThat(log.position("3-17-8")).isEqualTo(8);
        assertThat(log.position("3-1-8")).isEqualTo(-1);
        assertThat(log.position("3-17-x")).isEqualTo(-1);
    }

    @Test
    void aLongRunIsThinnedButKeepsItsStartAndItsLatestEvents() {
        IntStream.range(0, 20_000).forEach(offset -> add(offset, "a"));
        assertThat(ids(-1)).hasSizeLessThanOrEqualTo(EventLog.CAPACITY).startsWith("3-17-0");
        assertThat(ids(18_999)).hasSize(1000);
    }

    private void add(long offset, String run) {
        byte[] json = ("{\"run\":\"" + run + "\"}").getBytes(UTF_8);
        log.addEvent(offset, json, MessageFields.at(json));
    }

    private List<String> ids(long position) {
        return log.after(position, Integer.MAX_VALUE).frames().stream()
                .map(frame -> new String(frame, UTF_8)
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .substring("id: ".length()))
                .toList();
    }
}
