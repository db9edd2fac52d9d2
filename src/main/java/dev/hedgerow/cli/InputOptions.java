package dev.hedgerow.cli;

import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The files and flags that say what to solve. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
class InputOptions {
    private final Map<String, OptionSpec> settings = new LinkedHashMap<>();
    private CommandSpec spec;

    @Parameters(
            paramLabel = "REQUEST.json",
            description = "Request files; - is standard input. Flags override their fields.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "An MPS, LP or JSON model, in place of request files.")
    private @Nullable String model;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "A table of past decisions and their outcomes: CSV, TSV or .xlsx.")
    private @Nullable String data;

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description = "In place of --data: a table of observed prices, returns or assays, with no outcome.")
    private @Nullable String samples;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Guarantee the gain over today's plan: a file of amounts, or mean or last of the rows.")
    private @Nullable String baseline;

    @Option(
            names = "--constraint-data",
            paramLabel = "NAME=FILE",
            description = "Past decisions, and what this constraint's row measured for each. Repeat it for more.")
    private Map<String, String> constraintData = new LinkedHashMap<>();

    @Option(
            names = "--constraint-samples",
            paramLabel = "NAME=FILE",
            description = "This constraint's coefficients, as measured several times.")
    private Map<String, String> constraintSamples = new LinkedHashMap<>();

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The job's id. Default: the request's, else the file's name.")
    private @Nullable String id;

    @Option(names = "--sense", paramLabel = "WORD", description = "maximize or minimize, in place of the model's.")
    private @Nullable String sense;

    @Spec
    void declare(CommandSpec command) {
        spec = command;
        RequestOption.all().stream().filter(this::offers).forEach(option -> settings.put(option.path(), flag(option)));
        settings.values().forEach(command::addOption);
    }

    /** A command may set some options itself. */
    boolean offers(RequestOption option) {
        return true;
    }

    /** The values of those, by their JSON pointers. */
    Map<String, Object> ownSettings() {
        return Map.of();
    }

    private static OptionSpec flag(RequestOption option) {
        String dashed = "--" + option.name().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
        String[] names = Stream.of(dashed, "--" + option.name()).distinct().toArray(String[]::new);
        String choices = option.choices().isEmpty()
                ? ""
                : String.join(", ", option.choices().keySet()) + ". ";
        String needs = option.with().entrySet().stream()
                .map(needed -> " With --" + needed.getKey() + " " + String.join(" or ", needed.getValue()) + ".")
                .collect(Collectors.joining());
        String standard = option.standard() == null ? "" : " Default: " + option.standard() + ".";
        OptionSpec.Builder flag = OptionSpec.builder(names).description(choices + option.help() + needs + standard);
        return (switch (option.kind()) {
                    case CHOICE -> flag.type(String.class).paramLabel("WORD");
                    case SWITCH -> flag.type(Boolean.class).negatable(true);
                    case NUMBER -> flag.type(Double.class).paramLabel("X");
                    case WHOLE -> flag.type(Long.class).paramLabel("N");
                    case TEXT -> flag.type(String.class).paramLabel("TEXT");
                    case NAMES ->
                        flag.type(List.class)
                                .auxiliaryTypes(String.class)
                                .splitRegex(",")
                                .paramLabel("NAME");
                    case PAIRS ->
                        flag.type(Map.class)
                                .auxiliaryTypes(String.class, String.class)
                                .splitRegex(",(?=[^,]*=)")
                                .paramLabel("NAME=VALUE");
                })
                .build();
    }

    /** One input for each job, in the order of the arguments. Nothing is read yet. */
    List<Input> inputs() {
        require(model != null || !files.isEmpty(), "Give a request file, - for standard input, or --model FILE.");
        require(model == null || files.isEmpty(), "Give request files or --model, not both.");
        List<String> sources = model == null ? files : List.of(model);
        require(id == null || sources.size() == 1, "--id names one job, but there are " + sources.size() + " files.");
        require(data == null || samples == null, "Give --data or --samples, not both.");
        List<Input.Attachment> attachments = attachments();
        List<String> attached = attachments.stream().map(Input.Attachment::file).toList();
        int fromStandardInput = Collections.frequency(sources, Input.STANDARD_INPUT)
                + sources.size() * Collections.frequency(attached, Input.STANDARD_INPUT);
        require(fromStandardInput <= 1, "Standard input (-) can be read only once.");
        Map<String, Object> changes = changes();
        return sources.stream()
                .map(file -> new Input(file, model != null, attachments, changes))
                .toList();
    }

    private List<Input.Attachment> attachments() {
        List<Input.Attachment> attachments = new ArrayList<>();
        if (data != null) {
            attachments.add(new Input.Attachment(data, RequestDraft::useTable));
        }
        if (samples != null) {
            attachments.add(new Input.Attachment(samples, RequestDraft::useSamples));
        }
        if (baseline != null && !namesRows()) {
            attachments.add(new Input.Attachment(baseline, RequestDraft::useBaseline));
        }
        require(
                Collections.disjoint(constraintData.keySet(), constraintSamples.keySet()),
                "Give a constraint --constraint-data or --constraint-samples, not both.");
        constraintData.forEach((name, file) -> attachments.add(
                new Input.Attachment(file, (draft, table) -> draft.useConstraintTable(name, false, table))));
        constraintSamples.forEach((name, file) -> attachments.add(
                new Input.Attachment(file, (draft, table) -> draft.useConstraintTable(name, true, table))));
        return attachments;
    }

    private boolean namesRows() {
        return "mean".equals(baseline) || "last".equals(baseline);
    }

    /** The fields that flags set. They go through the request's reader, and so meet the same rules. */
    private Map<String, Object> changes() {
        Map<String, Object> changes = new LinkedHashMap<>();
        set(changes, "/id", id);
        set(changes, "/baseline", namesRows() ? baseline : null);
        set(changes, "/model/sense", sense);
        settings.forEach((path, flag) -> set(changes, path, flag.getValue()));
        ownSettings().forEach((path, value) -> set(changes, path, value));
        return changes;
    }

    @SuppressWarnings("unchecked") // Only this method nests maps.
    private static void set(Map<String, Object> fields, String pointer, @Nullable Object value) {
        int next = pointer.indexOf('/', 1);
        if (value != null && next < 0) {
            fields.put(pointer.substring(1), value);
        } else if (value != null) {
            Object nested = fields.computeIfAbsent(pointer.substring(1, next), name -> new LinkedHashMap<>());
            set((Map<String, Object>) nested, pointer.substring(next), value);
        }
    }

    private void require(boolean holds, String message) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }
}
