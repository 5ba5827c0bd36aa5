package org.paleofield.knime.internal.web;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.knime.internal.form.Draft;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.NameList;
import org.paleofield.nodes.api.Parameter;

/** Converts between a setting's text form and the JSON value that its widget holds. */
public final class Values {
    /** Stands for an empty text in a drop-down list, which would take the empty text for no choice at all. */
    static final String BLANK = " ";

    private Values() {}

    static String type(Parameter<?> parameter) {
        Domain<?> domain = parameter.domain();
        if (domain instanceof Domain.Flag) {
            return "boolean";
        }
        if (domain instanceof Domain.Whole) {
            return "integer";
        }
        if (domain instanceof Domain.Real) {
            return "number";
        }
        return domain instanceof Domain.Choices || isNameList(parameter) ? "array" : "string";
    }

    /** Such a setting is an array while it is chosen from a list, and a text while it is typed. */
    static boolean isNameList(Parameter<?> parameter) {
        return parameter.domain() instanceof Domain.Names && Draft.hasChooser(parameter);
    }

    /** A text that the widget cannot hold gives the default. */
    public static Object of(Parameter<?> parameter, String text) {
        try {
            return switch (type(parameter)) {
                case "boolean" -> parameter.parse(text);
                case "integer", "number" -> new BigDecimal(text.strip());
                case "array" -> NameList.split(parameter.domain() instanceof Domain.Choices ? Text.key(text) : text);
                default -> {
                    String held = parameter.domain() instanceof Domain.Choice ? Text.key(text) : text;
                    yield held.isEmpty() && isDropDown(parameter) ? BLANK : held;
                }
            };
        } catch (InputException | NumberFormatException e) {
            return of(parameter, parameter.defaultText());
        }
    }

    /** An emptied number is null. */
    static String text(Parameter<?> parameter, @Nullable Object value) {
        if (value instanceof List<?> names) {
            return NameList.join(names.stream().map(String::valueOf).toList());
        }
        if (value instanceof Number number) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        String text = value == null ? "" : value.toString();
        // Typing may have begun beside the blank.
        return isDropDown(parameter) ? text.stripLeading() : text;
    }

    private static boolean isDropDown(Parameter<?> parameter) {
        return parameter.domain() instanceof Domain.Choice || Draft.hasChooser(parameter);
    }
}
