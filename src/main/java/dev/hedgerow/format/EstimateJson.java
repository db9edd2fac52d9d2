package dev.hedgerow.format;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.model.Estimate;
import java.util.List;
import java.util.function.Supplier;

/** A request's {@code estimate}. */
final class EstimateJson {
    private static final List<String> FIELDS =
            List.of("variables", "coefficients", "gram", "residualVariance", "sampleSize");
    private static final String PATH = "/estimate";

    private EstimateJson() {}

    static Estimate read(JsonInput in) {
        List<String> variables = null;
        List<Double> coefficients = null;
        List<List<Double>> gram = null;
        Double residualVariance = null;
        Integer sampleSize = null;
        for (String field : in.fields(FIELDS)) {
            switch (field) {
                case "variables" -> variables = perVariable(in, in::text);
                case "coefficients" -> coefficients = perVariable(in, in::number);
                case "gram" -> gram = perVariable(in, () -> perVariable(in, in::number));
                case "residualVariance" -> residualVariance = in.number();
                case "sampleSize" -> sampleSize = in.count();
                default -> throw new AssertionError(field);
            }
        }
        return new Estimate(
                JsonInput.required(variables, PATH, "variables"),
                JsonInput.required(coefficients, PATH, "coefficients"),
                JsonInput.required(gram, PATH, "gram"),
                JsonInput.required(residualVariance, PATH, "residualVariance"),
                JsonInput.required(sampleSize, PATH, "sampleSize"));
    }

    private static <T> List<T> perVariable(JsonInput in, Supplier<T> element) {
        return in.list(element, Capacity.ESTIMATED_VARIABLES, "estimated variables");
    }
}
