package org.paleofield.core.model.kalman.internal.data;

import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;

/** Today's climate, by which proxies are brought from absolute values to anomalies, or the reverse. */
public record Baselines(Fields ensemble, Optional<Fields> reference) {
    public Baselines {
        if (reference.filter(fields -> !fields.grid().matches(ensemble.grid())).isPresent()) {
            throw new InputException(
                    "The reference has " + reference.get().grid() + ", and the ensemble " + ensemble.grid() + ".",
                    "Bring the reference to the ensemble's grid with Regrid Fields.");
        }
    }

    /** In the ensemble's unit; NaN if not known. */
    double today(Field variable, int cell) {
        Optional<Field> known = reference.flatMap(fields -> fields.find(variable.name()));
        if (known.isEmpty()) {
            return Double.NaN;
        }
        if (known.get().layers() > 1) {
            throw new InputException(
                    "The reference has " + known.get().layers() + " maps of " + variable.name()
                            + ", where one is needed.",
                    "Reduce it with Derive Climate Variables.");
        }
        requireUnit(variable, known.get().unit(), "reference's");
        return known.get().value(0, cell);
    }

    boolean has(Field variable) {
        return reference.flatMap(fields -> fields.find(variable.name())).isPresent();
    }

    /** Kelvin passes for degrees Celsius, as it does for anomalies; the check of scale finds it out if they are not. */
    static void requireUnit(Field variable, String unit, String owner) {
        if (!unit.isEmpty()
                && !variable.unit().isEmpty()
                && Units.conversion(unit, variable.unit())
                        .filter(conversion -> conversion.scale() == 1)
                        .isEmpty()) {
            throw new InputException(
                    "The " + owner + " " + variable.name() + " is in '" + unit + "', and the ensemble's in '"
                            + variable.unit() + "'.",
                    "Convert one of them.");
        }
    }
}
