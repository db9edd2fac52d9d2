package dev.hedgerow.bench;

import java.util.List;

/** The program behind {@code bench/run}. */
public final class Bench {
    private record Entry(String name, String subject, Benchmark benchmark) {}

    private static final List<Entry> BENCHMARKS = List.of(
            new Entry("warm", "a warm solve of the paper's example, beside its LP solves", new WarmSolve()),
            new Entry("peers", "Hedgerow beside R, NumPy and Clarabel, on the same data", new Peers()),
            new Entry("minimax", "the search on Netlib models, beside ECOS and one LP solve", ConeContest::netlib),
            new Entry("constraints", "estimated constraints, beside ECOS", ConeContest::constraints),
            new Entry("cones", "many or wide estimated constraints, beside Clarabel", RowsContest::cones),
            new Entry("sparse", "a sparse model with estimated constraints, beside ECOS", RowsContest::sparse),
            new Entry("growth", "ten times as many estimated constraints, beside Clarabel", RowsContest::growth),
            new Entry("knapsacks", "integers under estimated constraints, beside SCIP", RowsContest::knapsacks),
            new Entry("netlib", "the cone solver's verdicts on Netlib's LPs", new ConeNetlib()),
            new Entry("projects", "yes-or-no decisions, beside SCIP", new ProjectsContest()),
            new Entry("scale", "time and peak memory as a job grows tenfold (Linux)", new Scale()),
            new Entry("groups", "a million rows in 100,000 groups, beside the same without groups", new GroupCost()),
            new Entry("smooth", "a smooth fit and its search, beside scikit-learn; the bend test", new SmoothCost()),
            new Entry("groups-coverage", "coverage and false warnings in tables with groups", new GroupCoverage()),
            new Entry("cold", "the whole command on the paper's example, from a cold JVM", new ColdStart()),
            new Entry("tables", "reading tables of 100,000 and 1,000,000 rows", new TableReading()),
            new Entry("dated", "the whole command on a million rows with timestamps and labels", new DatedTable()),
            new Entry("models", "reading MPS and LP models of 100,000 and 1,000,000 non-zeros", new ModelReading()),
            new Entry(
                    "soak",
                    "2,000 jobs on two instances, through kills, freezes, stops and a broker restart",
                    new ServiceSoak()),
            new Entry("service-memory", "the service's memory over 50,000 jobs (Linux)", new ServiceMemory()),
            new Entry(
                    "kernels",
                    "the inner kernels, by JMH; arguments go to it",
                    arguments -> org.openjdk.jmh.Main.main(arguments.toArray(String[]::new))),
            new Entry("readers", "a solve with 100 readers on its event stream", new StreamReaders()),
            new Entry("kafka", "small jobs through Kafka, beside a bare consume-and-produce loop", new SmallJobs()),
            new Entry("urgent", "small urgent jobs behind 1,000 long ones", new UrgentJobs()),
            new Entry("memory", "resident memory over 100,000 solves (Linux)", new ResidentMemory()));

    private Bench() {}

    public static void main(String[] args) throws Exception {
        for (Entry entry : BENCHMARKS) {
            if (args.length > 0 && entry.name().equals(args[0])) {
                System.out.printf(
                        "%s; Java %s, %s %s, %d cores%n",
                        entry.name(),
                        Runtime.version(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        Runtime.getRuntime().availableProcessors());
                entry.benchmark().run(List.of(args).subList(1, args.length));
                return;
            }
        }
        System.err.println("Usage: bench/run NAME");
        BENCHMARKS.forEach(entry -> System.err.printf("  %-16s%s%n", entry.name(), entry.subject()));
        System.exit(2);
    }
}
