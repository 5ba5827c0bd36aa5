package org.paleofield.nodes.api;

import org.paleofield.core.data.Storable;

/**
 * An input or output of a node. Saved workflows refer to ports by position, so new ones go last, and are
 * optional, outputs too.
 */
public record Port<T extends Storable>(PortType<T> type, String name, String help, boolean optional) {
    public static <T extends Storable> Port<T> of(PortType<T> type, String name, String help) {
        return new Port<>(type, name, help, false);
    }

    /** An input that may stay unconnected, or an output that a node may lack. */
    public static <T extends Storable> Port<T> optional(PortType<T> type, String name, String help) {
        return new Port<>(type, name, help, true);
    }
}
