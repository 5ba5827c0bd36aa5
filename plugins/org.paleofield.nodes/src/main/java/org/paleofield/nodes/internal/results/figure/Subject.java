package org.paleofield.nodes.internal.results.figure;

import java.util.List;
import java.util.Set;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.nodes.internal.results.figure.Statistic.Family;

/**
 * What one map shows.
 *
 * @param variable empty if the data do not say
 * @param anomaly whether the variable itself is a difference from a reference
 */
record Subject(String variable, Statistic statistic, String unit, boolean anomaly) {
    static Subject of(Field field, List<String> statistics) {
        Statistic statistic = Statistic.ending(field.name(), statistics);
        int end = field.name().length()
                - statistic.name().length()
                - (statistic.name().isEmpty() ? 0 : 1);
        return new Subject(field.name().substring(0, Math.max(0, end)), statistic, field.unit(), field.isAnomaly());
    }

    Family family() {
        return anomaly && statistic.family() == Family.LEVEL ? Family.DIFFERENCE : statistic.family();
    }

    String variableLabel() {
        return Labels.variable(variable) + (anomaly && statistic.family() == Family.LEVEL ? " anomaly" : "");
    }

    /** For a colour bar, which the levels of a variable may share. */
    String barLabel() {
        String words = statistic.family() == Family.LEVEL && !variable.isEmpty()
                ? variableLabel()
                : Labels.join(
                        statistic.label().contains(" ") ? ", " : " ", Labels.variable(variable), statistic.label());
        return Labels.capitalised(Labels.withUnit(words, unit));
    }

    boolean isTemperature() {
        return Units.conversion(unit, Units.CELSIUS).isPresent() || unit.startsWith(Units.CELSIUS);
    }

    boolean isMoisture() {
        return Units.conversion(unit, Units.MM_PER_YEAR).isPresent()
                || unit.equals("mm")
                || Set.of("alpha", "mi", "clt").contains(Text.key(variable));
    }
}
