package dev.hedgerow.lp;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A folder for native code, used only if no other user could change what is in it. */
final class UserCache {
    private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
    private static final int OPEN_TO_OTHERS = 0b000_111_111;
    private static final int STICKY = 1 << 9;

    private final Path root;

    /**
     * Makes the folder if it is missing, and throws if it is not private. A container has no other users, and
     * Kubernetes mounts an emptyDir writable by all and not sticky.
     */
    UserCache(Path folder, boolean inContainer) throws IOException {
        var ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
        root = Files.createDirectories(folder, ownerOnly).toRealPath();
        long user = new UnixSystem().getUid();
        boolean safe = attribute(root, "uid") == user && (attribute(root, "mode") & OPEN_TO_OTHERS) == 0;
        // Whoever can write to a folder above could swap ours, unless that folder is sticky, as /tmp is.
        for (Path above = root.getParent(); above != null; above = above.getParent()) {
            long owner = attribute(above, "uid");
            long mode = attribute(above, "mode");
            safe &= (owner == user || owner == 0)
                    && ((mode & WRITABLE_BY_OTHERS) == 0 || (mode & STICKY) != 0 || inContainer);
        }
        if (!safe) {
            throw new IOException(root + " is not private to this user.");
        }
    }

    /** The launcher keeps its class data in the same place. */
    static Path location(Map<String, String> environment) {
        String own = environment.getOrDefault("HEDGEROW_CACHE_DIR", "");
        String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
        String home = environment.getOrDefault("HOME", "");
        if (!own.isEmpty()) {
            return Path.of(own);
        }
        if (shared.isEmpty() && home.isEmpty()) {
            throw new IllegalStateException("There is no home folder.");
        }
        return shared.isEmpty() ? Path.of(home, ".cache", "hedgerow") : Path.of(shared, "hedgerow");
    }

    /** A folder with the files that the jar has under this prefix. Any that is missing or cut short is written anew. */
    Path unpacked(Path jar, String prefix) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            List<ZipEntry> files = new ArrayList<>();
            long content = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith(prefix) && !entry.isDirectory()) {
                    files.add(entry);
                    content = 31 * content + entry.getCrc();
                }
            }
            Path folder = Files.createDirectories(root.resolve("native-" + Long.toHexString(content)));
            for (ZipEntry entry : files) {
                Path file = folder.resolve(Path.of(entry.getName()).getFileName());
                if (file.toFile().length() != entry.getSize()) {
                    write(zip, entry, file);
                }
            }
            return folder;
        }
    }

    /** A file appears whole or not at all, so processes that start together need no lock. */
    private void write(ZipFile zip, ZipEntry entry, Path file) throws IOException {
        Path partial = Files.createTempFile(root, "partial-", "");
        try {
            try (InputStream content = zip.getInputStream(entry);
                    OutputStream out = Files.newOutputStream(partial)) {
                content.transferTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static long attribute(Path path, String name) throws IOException {
        return Integer.toUnsignedLong((Integer) Files.getAttribute(path, "unix:" + name));
    }
}
