package org.paleofield.author;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Builds one of KNIME's settings files: nested {@code config} elements that hold typed entries. */
final class ConfigWriter {
    private final String key;
    private final List<Object> items = new ArrayList<>();

    ConfigWriter(String key) {
        this.key = key;
    }

    ConfigWriter child(String name) {
        var child = new ConfigWriter(name);
        items.add(child);
        return child;
    }

    ConfigWriter put(String name, String value) {
        return put(name, "xstring", value);
    }

    ConfigWriter put(String name, int value) {
        return put(name, "xint", String.valueOf(value));
    }

    ConfigWriter put(String name, String type, String value) {
        items.add("<entry key=\"" + escape(name) + "\" type=\"" + type + "\" value=\"" + escape(value) + "\"/>");
        return this;
    }

    ConfigWriter putNull(String name) {
        items.add("<entry key=\"" + escape(name) + "\" type=\"xstring\" isnull=\"true\" value=\"\"/>");
        return this;
    }

    /** Writes the file, which is named by this config's key. */
    void writeIn(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve(key),
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                        + xml("", " xmlns=\"http://www.knime.org/2008/09/XMLConfig\""));
    }

    private String xml(String margin, String namespace) {
        String start = margin + "<config" + namespace + " key=\"" + escape(key) + "\"";
        String inner = margin + "    ";
        return items.isEmpty()
                ? start + "/>\n"
                : items.stream()
                        .map(item -> item instanceof ConfigWriter child ? child.xml(inner, "") : inner + item + "\n")
                        .collect(joining("", start + ">\n", margin + "</config>\n"));
    }

    /** KNIME has its own escape, %% and five digits, for what an XML attribute cannot hold and for %% itself. */
    private static String escape(String text) {
        var escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c >= Character.MIN_SURROGATE || text.startsWith("%%", i)) {
                escaped.append(String.format(Locale.ROOT, "%%%%%05d", (int) c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
