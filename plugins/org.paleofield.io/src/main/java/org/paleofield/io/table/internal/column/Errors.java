package org.paleofield.io.table.internal.column;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;
import org.paleofield.core.proxy.UnitKind;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.Scale;
import org.paleofield.io.table.internal.unit.Spread;
import org.paleofield.io.table.internal.unit.Words;

/** Brings the errors of values to one standard deviation, in the values' unit. */
final class Errors {
    private Errors() {}

    static Converted standard(Cells cells, Column column, Sheet sheet, Monitor monitor) {
        Origin origin = cells.origin();
        Spread spread = Spread.of(Words.of(origin.unitSet() ? cells.unit() : origin.header() + " " + cells.unit()))
                .orLevelOf(origin.description());
        Spread inUnit = Spread.of(Words.of("error " + cells.unit()));
        String unit = inUnit.rest().equals(Words.of(cells.unit()))
                ? cells.unit()
                : String.join(" ", inUnit.rest()).replace("° ", "°").replace(" / ", "/");
        String ofValues = value(sheet).map(Cells::unit).orElse("");
        Optional<Units.Conversion> change = Units.conversion(unit, ofValues);
        UnitKind kind = UnitKind.of(unit);
        // Per cent of a value that is not itself a percentage is a relative error.
        boolean strange = change.isEmpty()
                && (kind == UnitKind.SHARE
                        || sheet.columns().stream()
                                        .filter(each -> each.unit().equals(unit))
                                        .count()
                                < 2)
                && !Units.isKnown(unit.replace("%", "?"))
                && (kind == UnitKind.UNKNOWN
                        || (kind == UnitKind.SHARE && value(sheet).isPresent() && !origin.unitSet()));
        if (Double.isNaN(spread.sigmas()) || strange || inUnit.bound()) {
            InputException question = notUnderstood(cells, Role.SD, "2 sigma");
            if (value(sheet).isPresent()) {
                throw question;
            }
            // With no values for it to belong to, it need not stop the node; but no later node may take it for their
            // error.
            monitor.raise(Finding.warning(Codes.UNITS, question.getMessage(), ""));
            return Converted.of(column.named(column.name() + "_original"), cells, "");
        }
        double factor = change.map(Units.Conversion::scale).orElse(1.0);
        double sigmas = spread.sigmas();
        if (factor == 1 && sigmas == 1) {
            return Converted.of(
                    column.withUnit(unit.equals(cells.unit()) ? column.unit() : Units.standard(unit)), cells, "");
        }
        double[] sds = Arrays.stream(column.numbers())
                .map(value -> value * factor / sigmas)
                .toArray();
        return Converted.of(
                Column.ofNumbers(column.name(), sds).withUnit(Units.standard(factor == 1 ? unit : ofValues)),
                cells,
                describe(sigmas) + ": " + Scale.times(factor / sigmas).formula());
    }

    /** For values that have no error, but the bounds of an interval. */
    static Optional<Converted> fromBounds(Sheet sheet, Typing typing) {
        Optional<Cells> value = value(sheet).filter(Cells::isNumeric);
        if (value.isEmpty() || sheet.has(Role.SD)) {
            return Optional.empty();
        }
        List<String> own = Words.of(value.get().label() + " " + value.get().header());
        List<Intervals.End> ends = sheet.columns().stream()
                .filter(cells -> cells.header().chars().anyMatch(Character::isDigit)
                        && !cells.origin().isPlain())
                .flatMap(cells -> Optional.of(Spread.of(Words.of(cells.header())))
                        .filter(spread -> spread.bound() && own.containsAll(spread.rest()))
                        .map(spread -> new Intervals.End(cells.label(), spread, typing.numbers(cells)))
                        .stream())
                .toList();
        return Intervals.sd(Role.SD, typing.numbers(value.get()), ends);
    }

    static String describe(double sigmas) {
        return sigmas == 1 ? "one standard deviation" : Text.number(sigmas) + " standard deviations";
    }

    static InputException notUnderstood(Cells cells, Role role, String example) {
        return new InputException(
                "It is not clear how many standard deviations the column '" + cells.label() + "' holds, or in what unit"
                        + (cells.unit().isEmpty() ? "." : ": '" + cells.unit() + "' is not understood whole."),
                "Say it under 'Columns' (columns), as in " + cells.label() + "=" + role.column() + " [" + example
                        + "], or " + cells.label() + "=other if it is not needed.");
    }

    private static Optional<Cells> value(Sheet sheet) {
        Set<String> names = Set.of(Role.VALUE.column(), Role.ANOMALY.column());
        return sheet.columns().stream()
                .filter(cells -> names.contains(cells.name()))
                .findFirst();
    }
}
