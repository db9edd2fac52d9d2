package dev.hedgerow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.service.Broker;
import dev.hedgerow.service.Deployment;
import dev.hedgerow.service.Instance;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Follows one instance's memory over many jobs, each with an id of its own. The optional argument is their number. */
final class ServiceMemory implements Benchmark {
    private static final int SAMPLES = 10;
    private static final double MIB = 1 << 20;

    @Override
    public void run(List<String> arguments) throws Exception {
        int jobs = arguments.isEmpty() ? 50_000 : Integer.parseInt(arguments.get(0));
        String example = new String(PaperExample.message(), StandardCharsets.UTF_8);
        try (Broker broker = new Broker(Map.of());
                Deployment deployment = new Deployment(broker)) {
            Instance service = deployment
                    .launch(Map.of("JAVA_OPTS", "-Xms512m -XX:+AlwaysPreTouch"))
                    .awaitReady();
            long pid = service.process().pid();
            System.out.printf("%10s %14s %15s%n", "jobs", "resident MiB", "live heap MiB");
            int sent = 0;
            for (int sample = 1; sample <= SAMPLES; sample++) {
                Map<String, byte[]> batch = new HashMap<>();
                for (; sent < (long) jobs * sample / SAMPLES; sent++) {
                    batch.put(
                            "job-" + sent,
                            example.replace("\"example\"", "\"job-" + sent + "\"")
                                    .getBytes(StandardCharsets.UTF_8));
                }
                deployment.sendAll(batch);
                deployment.awaitAllCommitted();
                System.out.printf(
                        Locale.ROOT,
                        "%,10d %14.1f %15.1f%n",
                        sent,
                        ResidentMemory.resident(pid) / MIB,
                        liveHeap(pid) / MIB);
            }
            assertThat(service.metric("hedgerow_jobs_total", "status=\"optimal\""))
                    .isEqualTo(jobs);
        }
    }

    /** The histogram follows a full collection, and ends with the total of bytes. */
    private static long liveHeap(long pid) throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(pid),
                        "GC.class_histogram")
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }
}
