package org.paleofield.nodes.internal.common;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.InputException;
import org.paleofield.nodes.api.Parameter;

/** Settings that list entries of the form {@code old=new}. */
public final class Pairs {
    private Pairs() {}

    public static Map<String, String> of(Parameter<List<String>> parameter, List<String> entries) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String entry : entries) {
            int at = entry.lastIndexOf('=');
            if (at < 1
                    || at == entry.length() - 1
                    || pairs.put(
                                    entry.substring(0, at).strip(),
                                    entry.substring(at + 1).strip())
                            != null) {
                throw new InputException(
                        "Setting '" + parameter.label() + "' (" + parameter.key() + "): '" + entry
                                + "' is not allowed.",
                        "Give each name once, as name=value, with commas between the entries.");
            }
        }
        return pairs;
    }
}
