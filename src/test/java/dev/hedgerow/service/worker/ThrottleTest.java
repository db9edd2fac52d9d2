package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final List<String> calls = new ArrayList<>();
    private final Throttle throttle = new Throttle(() -> call("pause"), () -> call("resume"));
    private CompletableFuture<Void> change;

    @Test
    void aChangeWaitsForTheOneBeforeIt() {
        throttle.setPaused(true);
        throttle.setPaused(false);
        assertThat(calls).containsExactly("pause");
        change.complete(null);
        assertThat(calls).containsExactly("pause", "resume");
    }

    @Test
    void aFailedChangeIsTriedAgainAtTheNextCall() {
        throttle.setPaused(true);
        change.completeExceptionally(new IllegalStateException());
        assertThat(calls).containsExactly("pause");
        throttle.setPaused(true);
        assertThat(calls).containsExactly("pause", "pause");
    }

    private CompletableFuture<Void> call(String name) {
        calls.add(name);
        change = new CompletableFuture<>();
        return change;
    }
}
