package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyOptions.AgeUnit;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.AgeHeader;
import org.paleofield.io.table.internal.unit.AgeHeader.Kind;
import org.paleofield.io.table.internal.unit.Lengths;
import org.paleofield.io.table.internal.unit.Scale;

/** Makes age_bp and age_sd, in calendar years before 1950. */
final class Ages {
    private final Sheet sheet;
    private final Typing typing;
    private final ProxyOptions options;
    private final Monitor monitor;
    private final AgeChoice choice;
    /** The columns that replace the sheet's, by their position there. */
    private final Map<Integer, List<Converted>> made = new HashMap<>();

    private Ages(Sheet sheet, Typing typing, ProxyOptions options, Monitor monitor) {
        this.sheet = sheet;
        this.typing = typing;
        this.options = options;
        this.monitor = monitor;
        Map<Integer, AgeHeader> headers = new TreeMap<>();
        IntStream.range(0, sheet.columns().size())
                .forEach(c -> cells(c).age().ifPresent(header -> headers.put(c, header)));
        choice = new AgeChoice(sheet, headers, typing, options, monitor);
    }

    /** The columns that replace the sheet's, by their position there. */
    static Map<Integer, List<Converted>> convert(Sheet sheet, Typing typing, ProxyOptions options, Monitor monitor) {
        var ages = new Ages(sheet, typing, options, monitor);
        List<Integer> chosen = options.ageUnit() == AgeUnit.NONE ? List.of() : ages.choice.columns();
        if (!chosen.isEmpty()) {
            ages.date(chosen);
        }
        for (int c = 0; c < sheet.columns().size(); c++) {
            // Otherwise a later node would take this column for the age after all.
            Cells cells = ages.cells(c);
            if (!ages.made.containsKey(c)
                    && (cells.is(Role.AGE)
                            || cells.is(Role.AGE_SD)
                            || (chosen.isEmpty() && cells.origin().role().equals(Origin.AGE_BOUND)))) {
                Column original = typing.column(cells.named(cells.name() + "_original"), false);
                ages.made.put(
                        c,
                        List.of(Converted.of(original, cells, "")
                                .stated(Origin.OTHER, "its not being the chosen age")));
            }
        }
        return ages.made;
    }

    private void date(List<Integer> chosen) {
        int first = chosen.get(0);
        var units = new AgeScales(sheet, options.ageUnit(), monitor);
        List<Scale> scales = units.of(cells(first));
        double[] years = years(cells(first), scales);
        List<Scale> used = scales.stream()
                .distinct()
                .filter(scale -> !scale.equals(AgeScales.NONE))
                .toList();
        String read = used.stream().map(Scale::label).collect(Collectors.joining(" or "));
        String conversion = used.stream()
                .map(scale -> scale.label() + (scale.isIdentity() ? "" : ": " + scale.formula()))
                .collect(Collectors.joining("; "));
        List<Converted> columns = new ArrayList<>();
        if (chosen.size() == 2) {
            double[] other = years(cells(chosen.get(1)), units.of(cells(chosen.get(1))));
            Arrays.setAll(years, row -> years[row] / 2 + other[row] / 2);
            String midway = "midway between " + choice.describe(chosen) + ", read as " + read;
            monitor.raise(Finding.note(Codes.AGES, "age_bp is " + midway + "."));
            columns.add(Converted.derived(Column.ofNumbers(Role.AGE.column(), years), Origin.AGE, midway));
            columns.add(Converted.of(typing.column(cells(first), true), cells(first), ""));
        } else {
            if (!used.isEmpty() && (!cells(first).name().equals(Role.AGE.column()) || !read.equals("years BP"))) {
                monitor.raise(Finding.note(
                        Codes.AGES, "age_bp is the column '" + cells(first).shown() + "', read as " + read + "."));
            }
            columns.add(Converted.of(Column.ofNumbers(Role.AGE.column(), years), cells(first), conversion));
        }
        if (options.ageUnit() == AgeUnit.AUTOMATIC
                && !cells(first).origin().unitSet()
                && read.equals("years BP")
                && !cells(first).name().equals(Role.AGE.column())) {
            requireYears(cells(first), years);
        }
        made.put(first, columns);
        List<Intervals.End> ends = bounds(first, scales);
        if (!addError(first, scales)) {
            Intervals.sd(Role.AGE_SD, years, ends).ifPresent(sd -> {
                columns.add(sd);
                monitor.raise(Finding.note(Codes.AGES, "age_sd is " + sd.conversion() + "."));
            });
        }
    }

    /** The ends of ranges in years BP. Those that a format marks as its ages' bounds are converted in the table too. */
    private List<Intervals.End> bounds(int age, List<Scale> scales) {
        List<Intervals.End> ends = new ArrayList<>();
        for (int c : choice.of(Kind.BOUND)) {
            Cells cells = cells(c);
            AgeHeader header = cells.asAge();
            boolean marked = cells.origin().role().equals(Origin.AGE_BOUND);
            if (c == age
                    || !(marked
                            || (header.spread().hasLevel()
                                    && belongs(header, age)
                                    && header.unit().unknown().isEmpty()
                                    && cells.isNumeric()))) {
                continue;
            }
            Optional<Scale> own = header.scale();
            double[] values = typing.numbers(cells);
            Arrays.setAll(values, row -> apply(own.orElse(scales.get(row)), values[row]));
            ends.add(new Intervals.End(cells.label(), header.spread(), values));
            if (marked) {
                made.put(
                        c,
                        List.of(Converted.of(
                                Column.ofNumbers(cells.name(), values),
                                cells,
                                own.map(Scale::formula).orElse("as the age"))));
            }
        }
        return ends;
    }

    /** Only the standard column, or else the one error that belongs to this age, becomes age_sd. */
    private boolean addError(int age, List<Scale> scales) {
        List<Integer> errors = choice.headers().keySet().stream()
                .filter(c -> c != age
                        && (cells(c).name().equals(Role.AGE_SD.column())
                                || (choice.of(Kind.ERROR).contains(c)
                                        && belongs(cells(c).asAge(), age)
                                        && AgeHeader.read(cells(c).name(), "yr", "")
                                                .strangeLabels()
                                                .isEmpty())))
                .toList();
        List<Integer> standard = errors.stream()
                .filter(c -> cells(c).name().equals(Role.AGE_SD.column()))
                .toList();
        List<Integer> best = standard.isEmpty() ? errors : standard;
        if (best.size() != 1) {
            if (best.size() > 1) {
                monitor.raise(
                        Finding.note(
                                Codes.AGES,
                                "Each of " + choice.describe(best)
                                        + " could be the age's error; if it is needed, name one age_sd under 'Columns' (columns)."));
            }
            return !best.isEmpty();
        }
        Cells cells = cells(best.get(0));
        AgeHeader header = cells.asAge();
        double sigmas = header.spread().sigmas();
        if (Double.isNaN(sigmas) || !header.unit().unknown().isEmpty()) {
            throw Errors.notUnderstood(cells, Role.AGE_SD, "2 sigma yr");
        }
        double own = header.unit().years();
        double[] values = typing.column(cells, true).numbers();
        Arrays.setAll(
                values,
                row -> apply(
                                Scale.times(
                                        own > 0 ? own : Math.abs(scales.get(row).factor())),
                                values[row])
                        / sigmas);
        double step = own > 0
                ? own
                : scales.stream()
                        .mapToDouble(scale -> Math.abs(scale.factor()))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(1);
        String read =
                Errors.describe(sigmas) + " in " + (step == 1 ? "years" : "units of " + Text.number(step) + " years");
        String formula = Scale.times(step / sigmas).formula();
        made.put(
                best.get(0),
                List.of(Converted.of(
                        Column.ofNumbers(Role.AGE_SD.column(), values),
                        cells,
                        read + (formula.isEmpty() ? "" : ": " + formula))));
        if (step != sigmas || standard.isEmpty()) {
            monitor.raise(
                    Finding.note(Codes.AGES, "age_sd is the column '" + cells.shown() + "', read as " + read + "."));
        }
        return true;
    }

    private boolean belongs(AgeHeader header, int age) {
        return !header.unit().isRadiocarbon() && cells(age).asAge().labels().containsAll(header.labels());
    }

    /** Ten metres of sediment in under two centuries, dated to the day, are thousands of years under a wrong label. */
    private void requireYears(Cells ages, double[] years) {
        DoubleSummaryStatistics span =
                Arrays.stream(years).filter(Double::isFinite).summaryStatistics();
        if (span.getMin() < 0 || span.getMax() >= 200 || Arrays.stream(years).noneMatch(age -> age % 1 > 0)) {
            return;
        }
        for (Cells cells : sheet.columns()) {
            DoubleSummaryStatistics depths = Arrays.stream(cells.is(Role.DEPTH) ? typing.numbers(cells) : new double[0])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double metres = (depths.getMax() - depths.getMin())
                    * Lengths.centimetres(
                            cells.unit().isEmpty() && cells.name().equals(Role.DEPTH.column()) ? "cm" : cells.unit())
                    / 100;
            if (metres >= 10) {
                throw new InputException(
                        "The column '" + ages.shown() + "' is labelled in years, but dates " + Text.number(metres)
                                + " m of core to under " + Text.number(Math.ceil(span.getMax())) + " years.",
                        "Set 'Age unit' (age_unit) to ka-bp if it counts thousands, or to years-bp if the label is right.");
            }
        }
    }

    private double[] years(Cells cells, List<Scale> scales) {
        double[] values = typing.column(cells, true).numbers();
        Arrays.setAll(values, row -> apply(scales.get(row), values[row]));
        return values;
    }

    private static double apply(Scale scale, double value) {
        return Double.isNaN(scale.factor()) ? Double.NaN : scale.apply(value);
    }

    private Cells cells(int column) {
        return sheet.columns().get(column);
    }
}
