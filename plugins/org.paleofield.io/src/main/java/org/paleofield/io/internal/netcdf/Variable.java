package org.paleofield.io.internal.netcdf;

import java.util.List;
import java.util.Map;

/**
 * A variable as a file declares it.
 *
 * @param texts its text attributes
 * @param numbers its numeric attributes
 */
public record Variable(
        String name,
        Type type,
        List<String> dimensions,
        List<Integer> shape,
        Map<String, String> texts,
        Map<String, List<Double>> numbers) {
    /** How its values are stored. */
    public enum Type {
        BYTE,
        SHORT,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        TEXT
    }

    /** Empty if there is no such attribute. */
    public String text(String attribute) {
        return texts.getOrDefault(attribute, "").strip();
    }

    /** Some files state numbers as text. */
    List<Double> values(String attribute) {
        try {
            return text(attribute).isEmpty()
                    ? numbers.getOrDefault(attribute, List.of())
                    : List.of(Double.valueOf(text(attribute)));
        } catch (NumberFormatException e) {
            return List.of();
        }
    }

    /** A float as the decimal that its author wrote: 0.1, not 0.10000000149. */
    static double decimal(double value) {
        return (float) value == value ? Double.parseDouble(Float.toString((float) value)) : value;
    }
}
