package org.paleofield.nodes.api;

import java.util.Locale;

/**
 * One answer of a choice.
 *
 * @param key what workflows store and {@code --set} takes: lower case, and never changed
 */
public record Option<T>(String key, String label, T value) {
    /** Keyed by the constant's name in lower case, with hyphens. */
    public static <E extends Enum<E>> Option<E> of(E constant, String label) {
        return new Option<>(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), label, constant);
    }
}
