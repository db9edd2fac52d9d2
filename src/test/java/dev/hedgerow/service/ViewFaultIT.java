package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The API after a restart, past its memory, with a reader that stalls, and without Kafka. */
class ViewFaultIT {
    @Test
    void theViewNeedsNothingButKafka() throws Exception {
        try (Broker broker = new Broker(Map.of());
                Deployment deployment = new Deployment(broker).with("HEDGEROW_LISTED_JOBS", "10")) {
            Jobs jobs = new Jobs(deployment);
            Instance first = deployment.launch(Map.of()).awaitReady();
            deployment.send(null, Paper.request("oldest"));
            jobs.result("oldest");
            Map<String, byte[]> later = new LinkedHashMap<>();
            for (int job = 0; job < 200; job++) {
                later.put("later" + job, Paper.request(null));
            }
            deployment.sendAll(later);
            await().atMost(Product.PATIENCE).until(() -> first.metric("hedgerow_jobs_total") == 201);
            first.process().terminate();

            Api api = new Api(deployment.launch(Map.of()).awaitReady().httpPort());
            assertThat(Api.json(api.get("/v1/jobs")).path("jobs"))
                    .hasSizeBetween(1, 10)
                    .allSatisfy(job -> {
                        assertThat(job.path("id").asText()).startsWith("later");
                        assertThat(job.path("state").asText()).isEqualTo("done");
                    });
            assertThat(api.job("oldest").at("/result/objective").asDouble()).isCloseTo(Paper.OBJECTIVE, within(1e-5));
            assertThat(api.events("oldest")).hasSize(7);
            assertThat(api.get("/v1/jobs/never").statusCode()).isEqualTo(404);

            assertThatAStalledReaderIsDropped(api);

            broker.close();
            assertThat(api.post(Paper.request("away")).statusCode()).isEqualTo(503);
            assertThat(api.get("/v1/jobs").statusCode()).isEqualTo(503);
            broker.start();
            await().atMost(Product.PATIENCE)
                    .until(() -> api.post(Paper.request("back")).statusCode() == 202);
            assertThat(api.result("back").path("status").asText()).isEqualTo("optimal");
        }
    }

    /** The result's long names make it larger than the sockets' buffers. */
    private static void assertThatAStalledReaderIsDropped(Api api) throws Exception {
        String variables = IntStream.range(0, 3000)
                .mapToObj(j -> "{\"name\": \"" + "x".repeat(2000) + j + "\"}")
                .collect(Collectors.joining(","));
        api.post(("{\"id\": \"wide\", \"model\": {\"sense\": \"minimize\", \"variables\": [" + variables + "]}}")
                .getBytes(UTF_8));
        try (Socket stalled = new Socket()) {
            stalled.setReceiveBufferSize(1024);
            stalled.setSoTimeout((int) Product.PATIENCE.toMillis());
            stalled.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), api.port()));
            stalled.getOutputStream()
                    .write("GET /v1/jobs/wide/events HTTP/1.1\r\nHost: 127.0.0.1:%s\r\nConnection: close\r\n\r\n"
                            .formatted(api.port())
                            .getBytes(UTF_8));

            assertThat(api.result("wide").path("solution")).hasSize(3000);
            Thread.sleep(20_000);
            String received = new String(stalled.getInputStream().readAllBytes(), UTF_8);
            assertThat(received.contains("event: result")).isTrue();
            assertThat(received.endsWith("0\r\n\r\n"))
                    .as("the stream's last chunk came")
                    .isFalse();
        }
    }
}
