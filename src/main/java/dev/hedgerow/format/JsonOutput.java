package dev.hedgerow.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the fields of a JSON object, on one line, leaving out those that are absent. */
final class JsonOutput {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final JsonGenerator generator;

    /** An object, as the code that writes its fields. */
    interface Fields {
        void writeTo(JsonOutput out);
    }

    private JsonOutput(JsonGenerator generator) {
        this.generator = generator;
    }

    /** The value as UTF-8: a scalar, an enum constant, a record, {@link Fields}, or an array, list or map of those. */
    static byte[] bytes(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator generator = FACTORY.createGenerator(bytes)) {
            new JsonOutput(generator).write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Writes the field unless it is null, or a number that JSON cannot hold. */
    JsonOutput field(String name, @Nullable Object value) {
        boolean absent = value == null || (value instanceof Double number && !Double.isFinite(number));
        return absent ? this : fieldOrNull(name, value);
    }

    JsonOutput fields(Fields more) {
        more.writeTo(this);
        return this;
    }

    JsonOutput fieldOrNull(String name, @Nullable Object value) {
        try {
            generator.writeFieldName(name);
            write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    /** Writes a record's components as fields of this object. */
    JsonOutput components(Record record) {
        Components.values(record).forEach(this::field);
        return this;
    }

    private void write(@Nullable Object value) throws IOException {
        if (value instanceof Double number) {
            generator.writeNumber(number);
        } else if (value instanceof Enum<?> constant) {
            generator.writeString(Words.of(constant));
        } else if (value instanceof double[] numbers) {
            generator.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Iterable<?> elements) {
            generator.writeStartArray();
            for (Object element : elements) {
                write(element);
            }
            generator.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            write((Fields) out -> map.forEach((key, entry) -> out.fieldOrNull(String.valueOf(key), entry)));
        } else if (value instanceof Fields fields) {
            generator.writeStartObject();
            fields.writeTo(this);
            generator.writeEndObject();
        } else if (value instanceof Record record) {
            write((Fields) out -> out.components(record));
        } else {
            generator.writeObject(value);
        }
    }
}
