package org.paleofield.io.table.internal.column;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyOptions.AgeUnit;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.AgeHeader;
import org.paleofield.io.table.internal.unit.AgeHeader.Kind;
import org.paleofield.io.table.internal.unit.Scale;

/**
 * Chooses the column that dates a sheet's samples.
 *
 * @param headers of the columns that have to do with ages, by their position in the sheet
 */
record AgeChoice(Sheet sheet, Map<Integer, AgeHeader> headers, Typing typing, ProxyOptions options, Monitor monitor) {
    static final String OR_NONE = ", or set 'Age unit' (age_unit) to none if ages are not needed.";
    private static final String CHOOSE = "Name the right one under 'Age column' (age_column)";

    /** One column, none, or the two that date a sample's top and bottom. */
    List<Integer> columns() {
        OptionalInt named = IntStream.concat(
                        IntStream.range(0, sheet.columns().size())
                                .filter(c -> cells(c).origin().isSet()
                                        && cells(c).origin().role().equals(Origin.AGE)),
                        options.ageColumns().stream().flatMapToInt(name -> ColumnNames.position(sheet, name).stream()))
                .findFirst();
        if (named.isPresent()) {
            return List.of(named.getAsInt());
        }
        List<Integer> found = detected();
        if (!options.ageColumns().isEmpty()) {
            String missing = "There is no column '" + options.ageColumns().get(0) + "'";
            if (found.isEmpty()) {
                throw new InputException(
                        missing + "; there are "
                                + Text.list(sheet.columns().stream()
                                        .map(Cells::name)
                                        .toList()) + ".",
                        CHOOSE + ".");
            }
            monitor.raise(
                    Finding.warning(Codes.AGES, missing + ", so the ages are those of " + describe(found) + ".", ""));
        }
        return found;
    }

    List<Integer> of(Kind kind) {
        return headers.keySet().stream().filter(c -> header(c).kind() == kind).toList();
    }

    String describe(List<Integer> columns) {
        return Text.list(columns.stream().map(c -> "'" + cells(c).label() + "'").toList());
    }

    private List<Integer> detected() {
        List<Integer> candidates = of(Kind.AGE).stream()
                .filter(c -> !cells(c).origin().role().equals(Origin.RADIOCARBON))
                .toList();
        OptionalInt preferred =
                sheet.preferredAge().isEmpty() || !options.ageColumns().isEmpty()
                        ? OptionalInt.empty()
                        : ColumnNames.position(sheet, sheet.preferredAge());
        if (preferred.isPresent() && (candidates.contains(preferred.getAsInt()) || candidates.isEmpty())) {
            requireNoContradiction(preferred.getAsInt(), candidates);
            if (candidates.size() > 1) {
                note("Of the ages " + describe(candidates) + ", the file's main chronology was taken");
            }
            return List.of(preferred.getAsInt());
        }
        if (!candidates.isEmpty()) {
            return List.of(candidates.size() == 1 ? candidates.get(0) : among(candidates));
        }
        List<Integer> ends = Stream.of("top", "bot|bottom|base")
                .flatMap(end -> of(Kind.BOUND).stream()
                        .filter(c -> header(c).labels().stream().anyMatch(word -> word.matches(end)))
                        .limit(1))
                .toList();
        // "time" is the name of an axis in Paleofield's own tables, so it is an age only when a unit is set for it.
        Stream<Integer> times = of(Kind.TIME).stream()
                .filter(c -> cells(c).isNumeric()
                        && (!cells(c).header().equals("time") || options.ageUnit() != AgeUnit.AUTOMATIC));
        return ends.size() == 2
                ? ends
                : Stream.of(of(Kind.AGE).stream(), of(Kind.RADIOCARBON).stream(), times)
                        .flatMap(each -> each)
                        .limit(1)
                        .toList();
    }

    /** Several columns need no question if one is the standard, or the median of the others, or if they all agree. */
    private int among(List<Integer> candidates) {
        List<Integer> dated = candidates.stream()
                .filter(c -> header(c).scale().isPresent())
                .filter(c -> cells(c).name().equals(Role.AGE.column())
                        || !cells(c).texts().stream().allMatch(Numbers::isMissingWord))
                .toList();
        if (dated.size() == 1 && cells(dated.get(0)).name().equals(Role.AGE.column())) {
            return dated.get(0);
        }
        List<List<String>> labels =
                candidates.stream().map(c -> header(c).labels()).toList();
        if (labels.size() == 2 && labels.containsAll(List.of(List.of("median"), List.of("mean")))) {
            note("Of the ages " + describe(candidates) + ", the median was taken");
            return candidates.get(labels.indexOf(List.of("median")));
        }
        if (dated.equals(candidates)
                && options.ageUnit() == AgeUnit.AUTOMATIC
                && dated.stream().allMatch(c -> cells(c).isNumeric() && disagreement(dated.get(0), c, 0) == 0)) {
            note("The ages " + describe(candidates) + " agree, and the plainest was taken");
            return dated.stream()
                    .min(Comparator.comparingLong((Integer c) -> cells(c).texts().stream()
                                    .filter(Numbers::isMissingWord)
                                    .count())
                            .thenComparingDouble(c -> Math.abs(scale(c).factor()))
                            .thenComparingDouble(c -> Math.abs(scale(c).offset())))
                    .orElseThrow();
        }
        throw new InputException(
                "Each of the columns " + describe(candidates) + " could be the age.", CHOOSE + OR_NONE);
    }

    /** An age BP and a year CE are one chronology told twice; if they differ, one is mislabelled. */
    private void requireNoContradiction(int main, List<Integer> candidates) {
        if (options.ageUnit() != AgeUnit.AUTOMATIC
                || !candidates.contains(main)
                || header(main).scale().isEmpty()) {
            return;
        }
        for (int other : candidates) {
            if (header(other).scale().isPresent()
                    && header(other).labels().isEmpty()
                    && cells(other).isNumeric()
                    && scale(other).factor() * scale(main).factor() < 0
                    && disagreement(main, other, 0.01) > 0.5) {
                throw new InputException(
                        "The columns '" + cells(main).shown() + "' and '"
                                + cells(other).shown() + "' contradict each other, so one of the units is wrong.",
                        CHOOSE + ", or say what '" + cells(main).name() + "' counts under 'Age unit' (age_unit).");
            }
        }
    }

    /** The share of the rows dated by both in which they differ by more than rounding, and this share of the age. */
    private double disagreement(int first, int second, double slack) {
        double[] a = scale(first).apply(typing.numbers(cells(first)));
        double[] b = scale(second).apply(typing.numbers(cells(second)));
        return IntStream.range(0, a.length)
                .filter(row -> Double.isFinite(a[row] + b[row]))
                .map(row -> Math.abs(a[row] - b[row]) > 1.5 + slack * Math.abs(a[row]) ? 1 : 0)
                .average()
                .orElse(slack > 0 ? 0 : 1);
    }

    private void note(String choice) {
        monitor.raise(Finding.note(Codes.AGES, choice + "; 'Age column' (age_column) chooses another."));
    }

    private Scale scale(int column) {
        return header(column).scale().orElseThrow();
    }

    private AgeHeader header(int column) {
        return Objects.requireNonNull(headers.get(column));
    }

    private Cells cells(int column) {
        return sheet.columns().get(column);
    }
}
