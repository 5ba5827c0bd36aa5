package org.paleofield.io.internal.netcdf;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A variable as a file declares it.
 *
 * @param texts its text attributes
 * @param numbers its numeric attributes
 * @param numberTypes how each of those is stored
 */
public record Variable(
        String name,
        Type type,
        List<String> dimensions,
        List<Integer> shape,
        Map<String, String> texts,
        Map<String, List<Double>> numbers,
        Map<String, Type> numberTypes) {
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
                    : Stream.of(text(attribute).split("[\\s,]+", -1))
                            .map(Double::valueOf)
                            .toList();
        } catch (NumberFormatException e) {
            return List.of();
        }
    }

    double first(String attribute, double otherwise) {
        return values(attribute).stream().findFirst().orElse(otherwise);
    }

    /** A float as the decimal that its author wrote: 0.1, not 0.10000000149. */
    static double decimal(double value) {
        return (float) value == value ? Double.parseDouble(Float.toString((float) value)) : value;
    }
}
