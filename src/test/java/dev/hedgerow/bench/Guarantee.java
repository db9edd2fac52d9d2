package dev.hedgerow.bench;

import dev.hedgerow.method.Method;
import java.util.List;
import java.util.Locale;

/** Prints how often each calibrated method keeps its promise at 95% confidence. */
final class Guarantee implements Benchmark {
    private static final int SETS = 1000;

    /** The optional arguments are the number of data sets, and of replicates in place of the default. */
    @Override
    public void run(List<String> arguments) {
        int sets = arguments.isEmpty() ? SETS : Integer.parseInt(arguments.get(0));
        List<Method> methods = GuaranteeTrial.METHODS.stream()
                .map(method -> arguments.size() < 2
                        ? method
                        : GuaranteeTrial.withReplicates(method, Integer.parseInt(arguments.get(1))))
                .toList();
        System.out.printf("Shares of %d data sets: the guarantee held / the region held the true costs%n", sets);
        print(40, 2, methods, sets);
        print(76, 9, methods, sets);
    }

    private static void print(int rows, int variables, List<Method> methods, int sets) {
        GuaranteeTrial trial = new GuaranteeTrial(rows, variables);
        System.out.printf("%n%-26s%16s%16s%16s%n", rows + " x " + variables, "normal", "t(3)", "unequal");
        for (Method method : methods) {
            System.out.printf("%-26s", GuaranteeTrial.label(method));
            for (GuaranteeTrial.Errors errors : GuaranteeTrial.Errors.values()) {
                if (errors.coveredBy(method)) {
                    GuaranteeTrial.Shares shares = trial.run(method, errors, sets);
                    System.out.printf(Locale.ROOT, "%8.3f / %.3f", shares.guarantee(), shares.region());
                }
            }
            System.out.println();
        }
    }
}
