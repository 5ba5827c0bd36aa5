package org.paleofield.batch.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Writes maps, lists, optionals, strings, numbers and booleans as indented JSON. */
final class Json {
    private static final String INDENT = "  ";

    private Json() {}

    static String of(Object value) {
        return write(value, "\n") + "\n";
    }

    private static String write(Object value, String margin) {
        String inner = margin + INDENT;
        if (value instanceof Map<?, ?> map) {
            return block(
                    "{",
                    map.entrySet().stream()
                            .map(e -> quote("" + e.getKey()) + ": " + write(e.getValue(), inner))
                            .toList(),
                    "}",
                    margin);
        }
        if (value instanceof List<?> list) {
            return block("[", list.stream().map(item -> write(item, inner)).toList(), "]", margin);
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(present -> write(present, margin)).orElse("null");
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : quote(value.toString());
    }

    private static String block(String open, List<String> items, String close, String margin) {
        String inner = margin + INDENT;
        return items.isEmpty() ? open + close : open + inner + String.join("," + inner, items) + margin + close;
    }

    private static String quote(String text) {
        var quoted = new StringBuilder("\"");
        text.chars().forEach(c -> {
            if (c < ' ') {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        return quoted.append('"').toString();
    }
}
