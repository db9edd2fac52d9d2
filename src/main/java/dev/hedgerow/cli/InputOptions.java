package dev.hedgerow.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The files and flags that say what to solve. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class InputOptions {
    @Spec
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
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "What parts the table's cells: a character, tab or space. Default: detected.")
    private @Nullable String delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "CHAR",
            description = "The table's decimal mark, a point or a comma. Default: detected.")
    private @Nullable String decimal;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet. Default: the first that names the most variables.")
    private @Nullable String sheet;

    @Option(
            names = "--response",
            paramLabel = "COLUMN",
            description = "The outcome's column. Default: the one column that is no variable, else y.")
    private @Nullable String response;

    @Option(
            names = "--known",
            paramLabel = "NAME",
            split = ",",
            description = "Variables that have a column but keep the model's cost.")
    private @Nullable List<String> known;

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The job's id. Default: the request's, else the file's name.")
    private @Nullable String id;

    @Option(names = "--sense", paramLabel = "WORD", description = "maximize or minimize, in place of the model's.")
    private @Nullable String sense;

    /** Adds what the command's own flags change. */
    abstract void addSettings(Changes changes);

    /** One input for each job, in the order of the arguments. Nothing is read yet. */
    List<Input> inputs() {
        require(model != null || !files.isEmpty(), "Give a request file, - for standard input, or --model FILE.");
        require(model == null || files.isEmpty(), "Give request files or --model, not both.");
        List<String> sources = model == null ? files : List.of(model);
        require(id == null || sources.size() == 1, "--id names one job, but there are " + sources.size() + " files.");
        int fromStandardInput = Collections.frequency(sources, Input.STANDARD_INPUT)
                + (Input.STANDARD_INPUT.equals(data) ? sources.size() : 0);
        require(fromStandardInput <= 1, "Standard input (-) can be read only once.");
        Map<String, Object> changes = changes();
        return sources.stream()
                .map(file -> new Input(file, model != null, data, changes))
                .toList();
    }

    private Map<String, Object> changes() {
        Changes changes = new Changes()
                .set("id", id)
                .set("model", new Changes().set("sense", sense))
                .set(
                        "observations",
                        new Changes()
                                .set("response", response)
                                .set("known", known)
                                .set("delimiter", delimiter)
                                .set("decimal", decimal)
                                .set("sheet", sheet));
        addSettings(changes);
        return changes.toMap();
    }

    private void require(boolean holds, String message) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }
}
