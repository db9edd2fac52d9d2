package dev.hedgerow.lp;

import com.google.ortools.Loader;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;

/** Loads OR-Tools' native code once, from the user's cache where it can. OR-Tools itself unpacks 70 MB at each start. */
final class NativeLibrary {
    private static final System.Logger LOG = System.getLogger(NativeLibrary.class.getName());

    private static volatile boolean loaded;

    private NativeLibrary() {}

    static void load() {
        if (!loaded) {
            loadOnce();
        }
    }

    private static synchronized void loadOnce() {
        if (!loaded && !loadFromCache()) {
            Loader.loadNativeLibraries();
        }
        loaded = true;
    }

    private static boolean loadFromCache() {
        String folder = "ortools-" + Platform.RESOURCE_PREFIX + "/";
        String library = System.mapLibraryName("jniortools");
        URL resource = Loader.class.getResource("/" + folder + library);
        // Windows has no modes to check, and needs its libraries loaded one by one.
        if (resource == null || Platform.isWindows()) {
            return false;
        }
        try {
            if (!(resource.openConnection() instanceof JarURLConnection inJar)) {
                return false;
            }
            Path jar = Path.of(inJar.getJarFileURL().toURI());
            boolean inContainer = Boolean.parseBoolean(System.getenv("HEDGEROW_CONTAINER"));
            UserCache cache = new UserCache(UserCache.location(System.getenv()), inContainer);
            System.load(cache.unpacked(jar, folder).resolve(library).toString());
            return true;
        } catch (IOException | URISyntaxException | RuntimeException | LinkageError e) {
            LOG.log(System.Logger.Level.DEBUG, "The cache is not used for the LP solver's library", e);
            return false;
        }
    }
}
