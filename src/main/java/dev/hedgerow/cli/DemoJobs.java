package dev.hedgerow.cli;

import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Varied jobs from the examples, so that the dashboard has something to show at first sight. */
final class DemoJobs {
    private static final String BAKERY = "bakery/request.json";

    private DemoJobs() {}

    /** Messages by id, in the order to send them. */
    static Map<String, byte[]> all() throws IOException {
        Map<String, byte[]> jobs = new LinkedHashMap<>();
        add(jobs, "bakery-best-case", request(BAKERY), Map.of("outlook", "optimistic", "search", "annealing"));
        Map<String, String> robust = Map.of("estimator", "lad", "region", "bootstrap", "scheme", "pairs");
        add(jobs, "bakery-robust", request(BAKERY), robust);
        RequestDraft workshop = new RequestDraft();
        workshop.readModelText(new InputStreamReader(example("workshop/plan.lp"), StandardCharsets.UTF_8), false);
        workshop.useTable(example("workshop/months.csv"));
        add(jobs, "workshop", workshop, Map.of());
        add(jobs, "bakery", request(BAKERY), Map.of());
        return jobs;
    }

    private static void add(Map<String, byte[]> jobs, String id, RequestDraft draft, Map<String, String> method) {
        draft.amend(Map.of("id", id, "method", method));
        jobs.put(id, RequestJson.write(draft.build()));
    }

    private static RequestDraft request(String file) throws IOException {
        RequestDraft draft = new RequestDraft();
        draft.read(example(file));
        return draft;
    }

    private static InputStream example(String file) throws IOException {
        try (InputStream resource = Objects.requireNonNull(DemoJobs.class.getResourceAsStream("/examples/" + file))) {
            return new ByteArrayInputStream(resource.readAllBytes());
        }
    }
}
