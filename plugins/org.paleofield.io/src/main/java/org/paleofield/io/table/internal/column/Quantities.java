package org.paleofield.io.table.internal.column;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.Lengths;
import org.paleofield.io.table.internal.unit.Scale;

/** Brings the numeric columns that have a standard unit to it. Ages are left to {@link Ages}. */
record Quantities(Sheet sheet, Monitor monitor) {
    private static final Pattern DEPTH =
            Pattern.compile("(?i)depth(?:[ _.]*(?:sed|comp))?(?:[ _.]*(cm|m|mm|mbsf|mcd|cmbsf))?[ _.]*");

    Converted standard(int position, Column column) {
        Cells cells = sheet.columns().get(position);
        Converted converted = column.type().isNumeric() && !cells.origin().isPlain()
                ? convert(position, cells, column)
                : Converted.of(column, cells, "");
        if (!converted.conversion().isEmpty()) {
            monitor.raise(Finding.note(
                    Codes.UNITS,
                    converted.column().name() + " was converted from the column '" + cells.label() + "' ("
                            + converted.conversion() + ")."));
        }
        return converted;
    }

    private Converted convert(int position, Cells cells, Column column) {
        if (DEPTH.matcher(cells.name()).matches()) {
            return depth(cells, column);
        }
        Optional<Role> role = Role.of(cells.name());
        if (role.isEmpty()) {
            return ClimateVariable.find(cells.name())
                    .filter(variable -> !cells.unit().isEmpty())
                    .map(variable -> climate(cells, column, variable))
                    .orElse(Converted.of(column, cells, ""));
        }
        return switch (role.get()) {
            case LAT, LON -> Coordinates.signed(sheet, position, column);
            case SD -> Errors.standard(cells, column, sheet, monitor);
            case ELEVATION -> {
                double factor = cells.unit().isEmpty() ? 1 : Lengths.metres(cells.unit());
                yield factor == 1
                        ? Converted.of(column, cells, "")
                        : Double.isNaN(factor) ? unconverted(cells, column, "m") : scaled(cells, column, factor, "m");
            }
            default -> Converted.of(column, cells, "");
        };
    }

    private Converted depth(Cells cells, Column column) {
        List<Cells> depths = sheet.columns().stream()
                .filter(each ->
                        !each.origin().isPlain() && DEPTH.matcher(each.name()).matches())
                .toList();
        if (depths.size() > 1 && !cells.origin().isSet()) {
            return Converted.of(column, cells, "");
        }
        Matcher name = DEPTH.matcher(cells.name());
        boolean inName =
                name.matches() && name.group(1) != null && !cells.origin().unitSet();
        double factor = Lengths.centimetres(inName ? name.group(1) : cells.unit());
        if (inName && Lengths.centimetres(cells.unit()) > 0 && Lengths.centimetres(cells.unit()) != factor) {
            throw new InputException(
                    "The name of the column '" + cells.header() + "' contradicts its unit.",
                    "Give the right unit under 'Columns' (columns), as in " + cells.label() + "=[cm].");
        }
        if (Double.isNaN(factor)) {
            return cells.unit().isEmpty()
                    ? Converted.of(column.named("depth"), cells, "")
                    : unconverted(cells, column.named("depth"), "cm");
        }
        Scale scale = Scale.times(factor);
        return Converted.of(
                Column.ofNumbers(Role.DEPTH.column(), scale.apply(column.numbers())),
                cells,
                scale.isIdentity() ? "" : "to centimetres: " + scale.formula());
    }

    private Converted climate(Cells cells, Column column, ClimateVariable variable) {
        String standard = variable.unit();
        Optional<Units.Conversion> conversion = Units.conversion(column.unit(), standard);
        if (conversion.isEmpty() && standard.equals(Units.MM_PER_YEAR)) {
            double factor = Lengths.millimetresPerYear(
                    cells.unit(), variable.description().contains("annual"));
            return Double.isNaN(factor) ? unconverted(cells, column, "mm/yr") : scaled(cells, column, factor, standard);
        }
        if (conversion.isEmpty() && standard.equals(Units.CELSIUS)) {
            return unconverted(cells, column, "°C");
        }
        if (conversion.isEmpty() || conversion.get().equals(Units.Conversion.NONE)) {
            return Converted.of(column, cells, "");
        }
        Units.Conversion change = conversion.get();
        boolean differences = column.unit().equals(Units.KELVIN) && Units.areKelvinDifferences(column.numbers());
        double[] values = Arrays.stream(column.numbers())
                .map(differences ? change::difference : change::value)
                .toArray();
        return Converted.of(
                Column.ofNumbers(column.name(), values).withUnit(standard),
                cells,
                "to " + Units.label(standard)
                        + (differences
                                ? ", as differences"
                                : ": " + new Scale("", change.scale(), change.offset()).formula()));
    }

    private static Converted scaled(Cells cells, Column column, double factor, String unit) {
        Scale scale = Scale.times(factor);
        return Converted.of(
                Column.ofNumbers(column.name(), scale.apply(column.numbers())).withUnit(unit),
                cells,
                scale.isIdentity() ? "" : "to " + Units.label(unit) + ": " + scale.formula());
    }

    /** Many a table has such a column that no later node uses, so it keeps its unit and the analyst is told. */
    private Converted unconverted(Cells cells, Column column, String example) {
        monitor.raise(Finding.warning(
                Codes.UNITS,
                "The unit '" + cells.unit() + "' of the column '" + cells.label()
                        + "' is not understood, so its values were not converted.",
                "Give the unit under 'Columns' (columns), as in " + cells.label() + "=[" + example + "]."));
        return Converted.of(column, cells, "");
    }
}
