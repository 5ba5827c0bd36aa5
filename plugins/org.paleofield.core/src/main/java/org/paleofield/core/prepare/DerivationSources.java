package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;

/** Finds the temperature and the precipitation among fields, and checks that they can serve. */
final class DerivationSources {
    private static final List<String> TEMPERATURES =
            List.of("tas", "tmp", "t2m", "air", "trefht", "temp", "temperature", "tos", "sst", "ts");
    private static final List<String> PRECIPITATIONS =
            List.of("pr", "pre", "precip", "prect", "prate", "precipitation");

    private DerivationSources() {}

    /** In degrees Celsius, if it states a unit. */
    static Field temperature(Fields fields, String chosen, Derived use) {
        Field field = find(fields, chosen, TEMPERATURES, Units.CELSIUS, "temperature");
        if (field.isAnomaly() && use != Derived.MAT) {
            throw new InputException(
                    "'" + field.name() + "' holds anomalies, from which " + use + " cannot be found.",
                    "Add them to a reference with Compute Anomalies first.");
        }
        if (field.unit().isEmpty() && use != Derived.GDD0 && use != Derived.GDD5) {
            return field;
        }
        Units.Conversion conversion = conversion(field, Units.CELSIUS);
        return conversion.equals(Units.Conversion.NONE)
                ? field
                : field.withValues(
                                field.axes(),
                                Arrays.stream(field.values())
                                        .map(field.isAnomaly() ? conversion::difference : conversion::value)
                                        .toArray())
                        .withUnit(Units.CELSIUS);
    }

    static Field precipitation(Fields fields, String chosen) {
        Field field = find(fields, chosen, PRECIPITATIONS, Units.MM_PER_YEAR, "precipitation");
        Units.Conversion unused = conversion(field, Units.MM_PER_YEAR);
        return field;
    }

    private static Field find(Fields fields, String chosen, List<String> names, String unit, String kind) {
        if (!chosen.isEmpty()) {
            return fields.get(chosen);
        }
        List<Field> named =
                names.stream().flatMap(name -> fields.find(name).stream()).toList();
        List<Field> candidates = named.isEmpty()
                ? fields.variables().stream()
                        .filter(field -> Units.conversion(field.unit(), unit).isPresent())
                        .toList()
                : named;
        if (candidates.size() != 1) {
            throw new InputException(
                    candidates.isEmpty()
                            ? "None of " + Text.list(fields.names()) + " is known as a " + kind + "."
                            : "Each of "
                                    + Text.list(
                                            candidates.stream().map(Field::name).toList()) + " could be the " + kind
                                    + ".",
                    "Choose it in the setting '" + kind + "', or derive only what does not need it.");
        }
        return candidates.get(0);
    }

    private static Units.Conversion conversion(Field field, String unit) {
        return (unit.equals(Units.MM_PER_YEAR)
                        ? Units.precipitation(field.unit())
                        : Units.conversion(field.unit(), unit))
                .orElseThrow(() -> new InputException(
                        "'" + field.name() + "' "
                                + (field.unit().isEmpty()
                                        ? "states no unit."
                                        : "is in '" + field.unit() + "', which cannot be converted to " + unit + "."),
                        "State its unit under 'Units' in Load Climate Fields, as in " + field.name() + "="
                                + (unit.equals(Units.CELSIUS) ? "K." : "mm/month.")));
    }
}
