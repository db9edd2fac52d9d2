package dev.hedgerow.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class UserCacheTest {
    @TempDir
    Path folder;

    private Path library(String content) throws IOException {
        Path jar = folder.resolve(content + ".jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("lib/a.so"));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return new UserCache(folder.resolve("my cache"), false)
                .unpacked(jar, "lib/")
                .resolve("a.so");
    }

    @Test
    void aFileIsWrittenOnceAndAgainOnlyIfItIsCutShort() throws IOException {
        Path file = Files.setLastModifiedTime(library("one"), FileTime.fromMillis(0));
        assertThat(Files.getLastModifiedTime(library("one")).toMillis()).isZero();
        Files.writeString(file, "o");
        assertThat(library("one")).hasContent("one");
    }

    @Test
    void anotherVersionOfTheSameSizeGetsItsOwnFolder() throws IOException {
        Path first = library("one");
        assertThat(library("two")).hasContent("two");
        assertThat(first).hasContent("one");
    }

    @Test
    void aFolderThatOthersCanWriteOrSwapIsRefused() throws IOException {
        Path open = Files.setPosixFilePermissions(
                Files.createDirectory(folder.resolve("open")), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(() -> new UserCache(open, false)).hasMessageContaining("not private");
        assertThatThrownBy(() -> new UserCache(open.resolve("inside"), false)).hasMessageContaining("not private");
        assertThatCode(() -> new UserCache(open.resolve("inside"), true))
                .as("in an emptyDir")
                .doesNotThrowAnyException();
    }
}
