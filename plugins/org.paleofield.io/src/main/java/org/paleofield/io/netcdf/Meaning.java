package org.paleofield.io.netcdf;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.io.internal.netcdf.Variable;

/**
 * What the numbers of a piece are.
 *
 * @param unit empty if the file states none that is one
 */
record Meaning(String unit, boolean anomaly) {
    private static final Pattern ANOMALY_NAME =
            Pattern.compile("(?i)(.*[_ .-])?(anom|anm|anomaly|anomalies)([_ .-].*)?");

    static Meaning of(Piece piece, FieldOptions options) {
        Variable variable = piece.stack().variable();
        String stated = variable.text("units");
        boolean notAUnit = stated.toLowerCase(Locale.ROOT).contains("anomal");
        boolean suggested = notAUnit
                || Stream.of(variable.name(), variable.text(Field.DESCRIPTION), variable.text("standard_name"))
                        .anyMatch(text -> ANOMALY_NAME.matcher(text).matches());
        String flag = variable.text(Field.ANOMALY);
        return new Meaning(
                Units.standard(lookUp(options.units(), variable.name()).orElse(notAUnit ? "" : stated)),
                flag.isEmpty() ? suggested && !piece.file().ours() : flag.equals("true"));
    }

    static Optional<String> lookUp(Map<String, String> byVariable, String name) {
        return byVariable.entrySet().stream()
                .filter(entry -> Text.key(entry.getKey()).equals(Text.key(name)))
                .map(Map.Entry::getValue)
                .min(String::compareTo);
    }

    /** Monthly totals stay as they are, since months differ in length and a rate would hide that. */
    String standardUnit() {
        return Stream.of(Units.CELSIUS, Units.MM_PER_YEAR)
                .filter(standard -> !unit.equals("mm month-1")
                        && Units.conversion(unit, standard).isPresent())
                .findFirst()
                .orElse(unit);
    }
}
