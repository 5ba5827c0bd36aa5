package org.paleofield.knime.internal.adapter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.VariableType;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Settings;

/** Each setting is one flat entry of a plain type, so that a flow variable can drive it. */
final class SavedSettings {
    private interface Getter {
        String get(String key) throws InvalidSettingsException;
    }

    private SavedSettings() {}

    static void write(Node node, Settings settings, NodeSettingsWO target) {
        for (Parameter<?> parameter : node.parameters()) {
            Object value = settings.get(parameter);
            if (parameter.domain() instanceof Domain.Flag) {
                target.addBoolean(parameter.key(), (Boolean) value);
            } else if (parameter.domain() instanceof Domain.Whole) {
                target.addInt(parameter.key(), (Integer) value);
            } else if (parameter.domain() instanceof Domain.Real) {
                target.addDouble(parameter.key(), (Double) value);
            } else {
                target.addString(parameter.key(), settings.text(parameter));
            }
        }
    }

    static VariableType<?> variableType(Parameter<?> parameter) {
        if (parameter.domain() instanceof Domain.Flag) {
            return VariableType.BooleanType.INSTANCE;
        }
        if (parameter.domain() instanceof Domain.Whole) {
            return VariableType.IntType.INSTANCE;
        }
        return parameter.domain() instanceof Domain.Real
                ? VariableType.DoubleType.INSTANCE
                : VariableType.StringType.INSTANCE;
    }

    /** The text of each setting that was saved, whichever plain type it was saved as. */
    static Map<String, String> read(Node node, NodeSettingsRO saved) {
        Map<String, String> texts = new HashMap<>();
        for (Parameter<?> parameter : node.parameters()) {
            if (saved.containsKey(parameter.key())) {
                texts.put(parameter.key(), text(saved, parameter.key()));
            }
        }
        return texts;
    }

    /** Warns of settings that a newer release saved, since leaving them out may change the result. */
    static List<String> warnings(Node node, NodeSettingsRO saved) {
        List<String> unknown = new ArrayList<>();
        saved.forEach(unknown::add);
        node.parameters().forEach(parameter -> unknown.remove(parameter.key()));
        return unknown.isEmpty()
                ? List.of()
                : List.of("This version of Paleofield ignores the saved settings " + Text.list(unknown) + ".");
    }

    private static String text(NodeSettingsRO saved, String key) {
        List<Getter> getters = List.of(
                each -> saved.getString(each) == null ? "" : saved.getString(each),
                each -> Integer.toString(saved.getInt(each)),
                each -> plain(saved.getDouble(each)),
                each -> Boolean.toString(saved.getBoolean(each)));
        for (Getter getter : getters) {
            try {
                return getter.get(key);
            } catch (InvalidSettingsException otherType) {
                // KNIME's settings tell an entry's type in no other way.
            }
        }
        throw new InputException(
                "The setting '" + key + "' was saved in a form that this release cannot read.", "Update Paleofield.");
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
