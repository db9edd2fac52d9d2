package dev.hedgerow.bench;

import dev.hedgerow.service.Soak;
import java.util.List;

/** The service's promise under faults, at full size. The optional arguments are the numbers of jobs and of faults. */
final class ServiceSoak implements Benchmark {
    @Override
    public void run(List<String> arguments) throws Exception {
        System.out.println(Soak.run(
                arguments.isEmpty() ? 2_000 : Integer.parseInt(arguments.get(0)),
                arguments.size() < 2 ? 12 : Integer.parseInt(arguments.get(1))));
    }
}
