package dev.hedgerow.format;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Checks messages against the published JSON Schemas. */
public final class Schemas {
    private Schemas() {}

    /** What is wrong with the message as a {@code request}, a {@code result} or a {@code progress} event. */
    public static Set<ValidationMessage> faults(String schema, byte[] message) {
        try {
            return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(Files.readString(Path.of("schemas", schema + ".schema.json")))
                    .validate(new String(message, StandardCharsets.UTF_8), InputFormat.JSON);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
