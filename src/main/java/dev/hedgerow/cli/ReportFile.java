package dev.hedgerow.cli;

import dev.hedgerow.report.Html;
import dev.hedgerow.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks a file that is to be written before the work starts, and writes reports as a page that needs no other file and runs no script. */
final class ReportFile implements ITypeConverter<Path> {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en" class="page"><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """;

    @Override
    public Path convert(String name) {
        Path file = Path.of(name);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new TypeConversionException("Cannot write \"" + file + "\": it is a folder.");
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            String cause = Files.isDirectory(folder) ? "permission denied." : "its folder does not exist.";
            throw new TypeConversionException("Cannot write \"" + file + "\": " + cause);
        }
        return file;
    }

    /** HTML needs no closing tags for the page, so later reports can be appended. */
    static void write(Path file, Report report, boolean append) throws IOException {
        if (!append) {
            String style = "<style>" + css("base") + css("report") + "</style>";
            Files.writeString(file, HEAD + Html.text("title", "", report.title()) + style);
        }
        Files.writeString(file, report.html() + "\n", StandardOpenOption.APPEND);
    }

    private static String css(String name) throws IOException {
        try (InputStream style = ReportFile.class.getResourceAsStream("/META-INF/resources/css/" + name + ".css")) {
            return new String(Objects.requireNonNull(style).readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
