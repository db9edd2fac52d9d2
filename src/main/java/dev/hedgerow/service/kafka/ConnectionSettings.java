package dev.hedgerow.service.kafka;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Kafka's own connection settings, TLS and SASL among them. A system property {@code kafka.NAME} goes before the variable
 * {@code KAFKA_NAME}, and that before {@code NAME} in the properties file that {@value #FILE} names.
 */
final class ConnectionSettings {
    static final String FILE = "HEDGEROW_KAFKA_CONFIG";

    private static final String PREFIX = "kafka.";
    private static final List<String> CODECS = List.of("none", "gzip", "snappy", "lz4", "zstd");

    private ConnectionSettings() {}

    /** Other than compression, settings of producers or consumers alone are left out: the delivery guarantee rests on ours. */
    static Map<String, String> read(Map<String, String> environment, Map<String, String> systemProperties) {
        String path = environment.getOrDefault(FILE, "").strip();
        Properties file = path.isEmpty() ? new Properties() : load(path);
        Map<String, String> settings = new HashMap<>();
        Set<String> names = new HashSet<>(AdminClientConfig.configNames());
        names.add(ProducerConfig.COMPRESSION_TYPE_CONFIG);
        for (String name : names) {
            String variable = (PREFIX + name).toUpperCase(Locale.ROOT).replace('.', '_');
            for (String value : Arrays.asList(
                    file.getProperty(name),
                    file.getProperty(PREFIX + name),
                    environment.get(variable),
                    systemProperties.get(PREFIX + name))) {
                // An empty algorithm is Kafka's way to turn off the check of the broker's host name.
                if (value != null && (!value.isBlank() || name.equals("ssl.endpoint.identification.algorithm"))) {
                    settings.put(name, value.strip());
                }
            }
        }
        String codec = settings.get(ProducerConfig.COMPRESSION_TYPE_CONFIG);
        if (codec != null && !CODECS.contains(codec)) {
            throw new SetupException("KAFKA_COMPRESSION_TYPE is '%s', but must be one of %s."
                    .formatted(codec, String.join(", ", CODECS)));
        }
        return Map.copyOf(settings);
    }

    private static Properties load(String path) {
        try {
            Properties file = new Properties();
            file.load(new StringReader(decode(Files.readAllBytes(Path.of(path)))));
            return file;
        } catch (IOException | IllegalArgumentException e) {
            String message = "%s is '%s', which cannot be read as a properties file (%s).";
            throw new SetupException(message.formatted(FILE, path, e.getClass().getSimpleName()), e);
        }
    }

    /** Editors save UTF-8, perhaps with a mark; Kafka's own tools read Latin-1. */
    private static String decode(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.contains("\uFFFD")
                ? new String(bytes, StandardCharsets.ISO_8859_1)
                : text.replaceFirst("^\uFEFF", "");
    }
}
