package dev.hedgerow.cli;

import dev.hedgerow.job.Words;
import dev.hedgerow.lp.LpSolver;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Dispatches a command. Quarkus is started only by the commands that serve. */
@QuarkusMain
@Command(
        name = "hedgerow",
        description = "Finds the decision with the best guaranteed value, for a linear program whose costs are"
                + " estimated from data.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            SolveCommand.class,
            SubmitCommand.class,
            StudyCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        Thread loader = new Thread(Main::loadSolver, "load-solver");
        if (isSolve(args)) {
            loader.start();
        }
        int status = run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args);
        // Exiting in the middle of a native library's start-up can crash.
        loader.join();
        System.exit(status);
    }

    private static boolean isSolve(String[] args) {
        return args.length > 0 && args[0].equals("solve");
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = new CommandLine(new Main());
        // Setting up every command would be a good part of a small solve's time.
        (isSolve(args) ? List.<Class<?>>of(SolveCommand.class) : COMMANDS).forEach(command::addSubcommand);
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((wrong, arguments) -> explain(wrong));
        if (args.length == 0) {
            command.usage(err);
            return ExitStatus.REJECTED;
        }
        int status = command.execute(args);
        if (out.checkError()) {
            err.println("hedgerow: standard output could not be written.");
            return ExitStatus.FAILED;
        }
        return status;
    }

    /** Runs while the arguments and the request are read. */
    private static void loadSolver() {
        try {
            LpSolver.prepare();
        } catch (RuntimeException | LinkageError e) {
            // The solve tries again, and reports the cause in its result.
        }
    }

    private static int explain(ParameterException wrong) {
        CommandSpec spec = wrong.getCommandLine().getCommandSpec();
        // picocli names Java's types.
        String message = String.valueOf(wrong.getMessage())
                .replaceFirst("is not a double$", "is not a number such as 0.95")
                .replaceFirst("is not (a long|an int)$", "is not a whole number");
        if (wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
            if (word.startsWith("-")) {
                List<String> known =
                        spec.options().stream().map(OptionSpec::longestName).toList();
                message = "Unknown option " + Words.quote(word) + "."
                        + Words.didYouMean(word, spec.optionsMap().keySet()) + " The options are "
                        + String.join(" ", known) + ".";
            } else if (!spec.subcommands().isEmpty()) {
                message = "Unknown command " + Words.quote(word) + "."
                        + Words.didYouMean(word, spec.subcommands().keySet()) + " The choices are "
                        + Words.list(spec.subcommands().keySet()) + ".";
            }
        }
        PrintWriter err = wrong.getCommandLine().getErr();
        err.println("hedgerow: " + Words.printable(message));
        err.println("See '" + spec.qualifiedName() + " --help'.");
        return ExitStatus.REJECTED;
    }

    /** System.out follows the locale, and would turn names into question marks under LANG=C. */
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
    }

    /** The version that the build wrote into the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"hedgerow " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
