package org.paleofield.nodes.api;

import java.util.List;

/** When a setting applies. A dialog hides it otherwise; it keeps its value, which the node is still given. */
public sealed interface Condition {
    /** Another setting has one of these values, in text form, or with {@code negated} none of them. */
    record Among(String key, List<String> texts, boolean negated) implements Condition {
        public boolean holdsFor(String text) {
            return texts.contains(text) != negated;
        }
    }

    /** An optional input is connected, or with {@code negated} it is not. */
    record Connected(Port<?> input, boolean negated) implements Condition {}
}
