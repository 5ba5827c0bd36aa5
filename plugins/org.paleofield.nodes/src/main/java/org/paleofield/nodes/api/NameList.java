package org.paleofield.nodes.api;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A list as one string, so that a flow variable can drive it: commas between names, and a backslash before a name's own. */
public final class NameList {
    private NameList() {}

    public static String join(List<String> names) {
        return names.stream()
                .map(name -> name.replace("\\", "\\\\").replace(",", "\\,"))
                .collect(Collectors.joining(", "));
    }

    public static List<String> split(String text) {
        List<String> names = new ArrayList<>();
        var name = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!escaped && c == ',') {
                names.add(name.toString());
                name.setLength(0);
            } else if (escaped || c != '\\') {
                name.append(c);
            }
            escaped = !escaped && c == '\\';
        }
        names.add(name.toString());
        return names.stream().map(String::strip).filter(each -> !each.isEmpty()).toList();
    }
}
