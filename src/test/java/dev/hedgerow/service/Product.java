package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The packaged command in a process of its own, with the 512 MB heap that the service must fit in. */
public final class Product implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path out;
    private final Path err;

    private Product(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /** The process sees none of the caller's own Hedgerow, Kafka or Quarkus settings. JAVA_OPTS is read as the launcher reads it. */
    public static Product start(Map<String, String> settings, String... arguments) throws IOException {
        List<String> options =
                new ArrayList<>(List.of(settings.getOrDefault("JAVA_OPTS", "").split(" ")));
        options.removeIf(String::isEmpty);
        options.addAll(List.of("-jar", System.getProperty("hedgerow.jar", "target/quarkus-app/quarkus-run.jar")));
        return launch(arguments[0], options, settings, arguments);
    }

    /** Runs a class of the tests in the same way. */
    static Product startClass(Class<?> main, String... arguments) throws IOException {
        return launch(
                main.getSimpleName(),
                List.of(main.getName()),
                Map.of("CLASSPATH", System.getProperty("java.class.path")),
                arguments);
    }

    private static Product launch(String name, List<String> options, Map<String, String> settings, String... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1"));
        command.addAll(options);
        command.addAll(List.of(arguments));
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.keySet().removeIf(key -> key.matches("(HEDGEROW|KAFKA|QUARKUS|KUBERNETES)_.*"));
        environment.putAll(settings);
        return startBare(name, command, environment);
    }

    /** Runs any command, with nothing in its environment but this. */
    static Product startBare(String name, List<String> command, Map<String, String> environment) throws IOException {
        Path folder = newFolder(name);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return new Product(process, out, err);
    }

    /** A folder under target/it, which stays there to be read after a failure. */
    public static Path newFolder(String prefix) throws IOException {
        return Files.createTempDirectory(Files.createDirectories(Path.of("target", "it")), prefix + "-")
                .toAbsolutePath();
    }

    public int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .withFailMessage(() -> "Still running:\n" + err())
                .isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM and waits for the end. */
    public int terminate() throws InterruptedException {
        process.destroy();
        return awaitExit();
    }

    /** Sends a signal, such as STOP or CONT. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    public long pid() {
        return process.pid();
    }

    public boolean alive() {
        return process.isAlive();
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    /** Sends SIGKILL and waits for the end. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
