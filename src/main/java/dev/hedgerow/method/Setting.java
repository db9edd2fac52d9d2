package dev.hedgerow.method;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an option on the record component that holds it. The component gives its name and values, and the record's
 * default instance its default. The JSON reader and writer, the flags and the dashboard's form all follow from this.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
    String label();

    String help();

    /** A label for each value, in the order of the enum's constants. */
    String[] choices() default {};

    /** The other setting that it needs, with the values that will do: {@code region=bootstrap|jackknife}. */
    String with() default "";
}
