package org.paleofield.core.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stored form of named texts, in their order. */
public final class Attributes {
    private Attributes() {}

    public static Parts toParts(Map<String, String> attributes) {
        return Parts.of("attributes", 1)
                .withTexts("names", List.copyOf(attributes.keySet()))
                .withTexts("values", List.copyOf(attributes.values()));
    }

    public static Map<String, String> fromParts(Parts parts) {
        List<String> names = parts.expect("attributes", 1).texts("names");
        List<String> values = parts.texts("values");
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            attributes.put(names.get(i), values.get(i));
        }
        return Collections.unmodifiableMap(attributes);
    }
}
