package org.paleofield.io.netcdf;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.io.internal.netcdf.CfUnits;
import org.paleofield.io.internal.netcdf.Variable;

/**
 * What the numbers of a piece are.
 *
 * @param unit empty if the file states none that is one
 * @param water whether it is named as precipitation or the like, without which m/s may as well be a wind
 */
record Meaning(String unit, boolean anomaly, boolean water) {
    private static final String MONTHLY_TOTAL = "mm month-1";
    private static final Pattern WATER = Pattern.compile(
            "(?i)p|pr|pre|prc|prsn|ppt|tp|prate|prec[a-z]*(_.*)?|pr_.*|.*(precip|rain(fall)?\\b|rainfall|snowfall|evapo|runoff|lwe_).*");
    private static final Pattern ANOMALY_NAME =
            Pattern.compile("(?i)(.*[_ .-])?(anom|anm|anomaly|anomalies)([_ .-].*)?");

    static Meaning of(Piece piece, FieldOptions options) {
        Variable variable = piece.stack().variable();
        String stated = CfUnits.stated(variable);
        boolean notAUnit = stated.toLowerCase(Locale.ROOT).contains("anomal");
        List<String> names = List.of(variable.name(), variable.text(Field.DESCRIPTION), variable.text("standard_name"));
        boolean suggested = notAUnit
                || names.stream().anyMatch(text -> ANOMALY_NAME.matcher(text).matches());
        String flag = variable.text(Field.ANOMALY);
        return new Meaning(
                Units.standard(lookUp(options.units(), variable.name()).orElse(notAUnit ? "" : stated)),
                flag.isEmpty() ? suggested && !piece.file().ours() : flag.equals("true"),
                names.stream().anyMatch(WATER.asMatchPredicate()));
    }

    static Optional<String> lookUp(Map<String, String> byVariable, String name) {
        return byVariable.entrySet().stream()
                .filter(entry -> Text.key(entry.getKey()).equals(Text.key(name)))
                .map(Map.Entry::getValue)
                .min(String::compareTo);
    }

    /** Monthly totals stay as they are, since months differ in length and a rate would hide that. */
    String standardUnit() {
        if (unit.matches("(?i).*mon(th)?\\W*(1)?") && conversion(MONTHLY_TOTAL).isPresent()) {
            return MONTHLY_TOTAL;
        }
        return Stream.of(Units.CELSIUS, Units.MM_PER_YEAR)
                .filter(standard -> conversion(standard).isPresent())
                .findFirst()
                .orElse(unit);
    }

    Optional<Units.Conversion> conversion(String target) {
        return Units.conversion(unit, target)
                .or(() -> Units.precipitation(unit).filter(any -> water).flatMap(from -> Units.precipitation(target)
                        .map(to -> new Units.Conversion(from.scale() / to.scale(), 0))));
    }
}
