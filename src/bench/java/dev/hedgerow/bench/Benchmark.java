package dev.hedgerow.bench;

import java.util.List;

/** A measurement that prints its figures. It throws if the work that it times gives a wrong answer. */
interface Benchmark {
    void run(List<String> arguments) throws Exception;
}
