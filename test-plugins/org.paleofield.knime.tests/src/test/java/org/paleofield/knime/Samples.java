package org.paleofield.knime;

import java.util.List;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.NameList;
import org.paleofield.nodes.api.Parameter;

/** Values with which both kinds of dialog are tried. */
public final class Samples {
    private Samples() {}

    /** An allowed value that is not the default, where there is one. */
    public static String unusual(Parameter<?> parameter) {
        Domain<?> domain =
                parameter.domain() instanceof Domain.OptionalReal optional ? optional.range() : parameter.domain();
        if (domain instanceof Domain.Flag) {
            return Boolean.toString(!(Boolean) parameter.defaultValue());
        }
        if (domain instanceof Domain.Whole whole) {
            return Integer.toString(whole.max());
        }
        if (domain instanceof Domain.Real real) {
            return Double.toString(Math.min(real.max(), Math.max(real.min(), 0.123456789012345)));
        }
        if (domain instanceof Domain.Choice<?> choice) {
            return choice.options().get(choice.options().size() - 1).key();
        }
        if (domain instanceof Domain.Choices<?> choices) {
            var options = choices.each().options();
            return options.get(options.size() - 1).key() + ", " + options.get(0).key();
        }
        return NameList.join(List.of("Åsjön & <b>", "Betula, dwarf"));
    }
}
