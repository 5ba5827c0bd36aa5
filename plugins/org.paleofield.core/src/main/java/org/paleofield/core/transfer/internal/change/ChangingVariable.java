package org.paleofield.core.transfer.internal.change;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.likelihood.VariableScale;

/**
 * A variable of the test. Its sizes are stated for a temperature, in K; for any other variable, a fifth of its spread in the
 * training set stands for a kelvin, as it is about that of European summers.
 *
 * @param values of the modern table's rows, in the fields' unit
 * @param kelvin on the variable's scale
 */
record ChangingVariable(Field members, Field today, VariableScale scale, double[] values, double kelvin) {
    private static final double[] SUMMER = {2, 0, -3, -5};
    private static final double[] WINTER = {2, 0, -5, -10};
    private static final double[] PERCENT = {15, 0, -20, -35};
    private static final Set<String> OF_WINTER = Set.of("mtco", "tjan", "tdjf", "tas_djf");

    /** The standard deviation of the members' shifts, in K. */
    private static final double SHIFT = 4;

    static final int USUAL_CHANGES = SUMMER.length;

    static ChangingVariable of(Column column, VariableScale scale, Field members, Field reference) {
        String stated = column.unit().isEmpty()
                ? ClimateVariable.find(column.name()).map(ClimateVariable::unit).orElse("")
                : column.unit();
        double[] values = converted(column.numbers(), stated, members.unit());
        double[] scaled =
                Arrays.stream(values).filter(scale::admits).map(scale::apply).toArray();
        return new ChangingVariable(
                members,
                Field.of(
                        members.name(),
                        members.unit(),
                        converted(reference.layer(0), reference.unit(), members.unit())),
                scale,
                values,
                Units.conversion(stated, Units.CELSIUS).isPresent() ? 1 : Math.sqrt(Moments.variance(scaled)) / 5);
    }

    private static double[] converted(double[] values, String from, String to) {
        return Arrays.stream(values)
                .map(Units.conversion(from, to).orElse(Units.Conversion.NONE)::value)
                .toArray();
    }

    String name() {
        return members.name();
    }

    /** Of a change. */
    String unit() {
        return scale != VariableScale.LINEAR
                ? "%"
                : Units.conversion(members.unit(), Units.KELVIN).isPresent() ? Units.KELVIN : members.unit();
    }

    double usualChange(int index) {
        return scale != VariableScale.LINEAR
                ? PERCENT[index]
                : kelvin * (OF_WINTER.contains(Text.key(name())) ? WINTER : SUMMER)[index];
    }

    /** The change from today that a value in a cell stands for. */
    double change(double value, int cell) {
        return scale == VariableScale.LINEAR ? value - today.value(0, cell) : 100 * (value / today.value(0, cell) - 1);
    }

    boolean has(int cell) {
        return Double.isFinite(change(members.value(0, cell), cell));
    }

    /** Whether one row's value is within a kelvin of the host's plus the change. */
    boolean matches(int row, int host, double change) {
        double wanted = scale == VariableScale.LINEAR ? values[host] + change : values[host] * (1 + change / 100);
        return Math.abs(scale.apply(values[row]) - scale.apply(wanted)) <= kelvin;
    }

    /** The shifts are given a mean of zero and their full spread, or a few members would hint at a change by chance. */
    Field uninformed(RandomStream random) {
        int count = members.layers();
        double[] shifts = random.normals(count);
        double mean = Moments.mean(shifts);
        double factor = SHIFT * kelvin / Math.sqrt(Moments.variance(shifts));
        double[] moved = new double[count * members.cells()];
        for (int cell = 0; cell < members.cells(); cell++) {
            int here = cell;
            double[] own = IntStream.range(0, count)
                    .mapToDouble(k -> scale.apply(members.value(k, here)))
                    .toArray();
            double offset = scale.apply(today.value(0, cell)) - Moments.mean(own);
            for (int k = 0; k < count; k++) {
                double value = own[k] + offset + factor * (shifts[k] - mean);
                // A cell that the reference lacks keeps its values, and the reference then masks it.
                moved[k * members.cells() + cell] = Double.isNaN(value) ? members.value(k, cell) : scale.invert(value);
            }
        }
        return members.withValues(members.axes(), moved);
    }
}
