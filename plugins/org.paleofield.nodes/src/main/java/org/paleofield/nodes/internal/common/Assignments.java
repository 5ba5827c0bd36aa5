package org.paleofield.nodes.internal.common;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Parameter;

/** Reads a setting that gives numbers by name, such as "Pinus=5, Betula=2". */
public final class Assignments {
    private Assignments() {}

    /** The range is that of each number. */
    public static Map<String, Double> parse(Parameter<List<String>> setting, List<String> entries, Domain.Real range) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        try {
            for (String entry : entries) {
                int sign = entry.lastIndexOf('=');
                if (sign < 1) {
                    throw new InputException(
                            "'" + entry + "' is not allowed.",
                            "Write each entry as name=number, with commas between entries.");
                }
                if (numbers.put(Text.key(entry.substring(0, sign)), range.parse(entry.substring(sign + 1))) != null) {
                    throw new InputException(
                            "'" + entry.substring(0, sign).strip() + "' is given twice.", "Remove one.");
                }
            }
        } catch (InputException e) {
            throw e.in("Setting '" + setting.label() + "' (" + setting.key() + ")");
        }
        return numbers;
    }
}
