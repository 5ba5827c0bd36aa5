package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;

/**
 * Derives climate variables from monthly maps.
 *
 * @param temperature the variable's name; empty to find it by its usual names, as for the precipitation
 * @param eachYear whether there is a value for each year instead of one for the whole period
 * @param yearStart the month, from 1, in which a year begins; the year is named by that month's
 * @param hydrologicalYears whether the warmest and coldest month are found in each year from October to September and
 *     then averaged (Weitzel et al. 2019), instead of in the climatology
 */
public record Derivation(
        List<Derived> wanted,
        String temperature,
        String precipitation,
        boolean eachYear,
        int yearStart,
        boolean hydrologicalYears) {
    private static final int OCTOBER = 9;
    private static final String MONTHLY_TOTAL = "mm month-1";

    public Derivation {
        wanted = List.copyOf(wanted);
    }

    /** The names of what is made; empty if they depend on the fields. */
    public Optional<List<String>> names() {
        return wanted.stream().anyMatch(Derived::isOfEveryVariable)
                ? Optional.empty()
                : Optional.of(
                        wanted.stream().map(derived -> derived.nameFor("")).toList());
    }

    public Fields apply(Fields fields, Monitor monitor) {
        List<Field> made = new ArrayList<>();
        Set<String> used = new HashSet<>();
        for (Derived derived : wanted) {
            for (Field source : sources(derived, fields)) {
                used.add(source.name());
                made.add(derive(derived, source, monitor));
            }
        }
        List<String> unused =
                fields.names().stream().filter(name -> !used.contains(name)).toList();
        if (!unused.isEmpty()) {
            monitor.note("Not used, and not passed on: " + Text.list(unused) + ".");
        }
        return new Fields(fields.grid(), made, fields.attributes());
    }

    private List<Field> sources(Derived derived, Fields fields) {
        if (!derived.isOfEveryVariable()) {
            return List.of(
                    derived == Derived.MAP
                            ? DerivationSources.precipitation(fields, precipitation)
                            : DerivationSources.temperature(fields, temperature, derived));
        }
        List<Field> all = fields.variables().stream()
                .filter(field -> Months.of(field).isPresent()
                        || (derived == Derived.ANNUAL && Layers.steps(field).isPresent()))
                .toList();
        if (all.isEmpty()) {
            throw notMonthly("None of " + Text.list(fields.names()) + " has");
        }
        return all;
    }

    private Field derive(Derived derived, Field source, Monitor monitor) {
        Optional<Months> months = Months.of(source);
        Field result;
        if (months.isPresent()) {
            result = fromMonths(derived, months.get(), monitor);
        } else if (derived == Derived.ANNUAL || derived == Derived.MAT || derived == Derived.MAP) {
            // Yearly values are annual already.
            result = eachYear
                    ? source
                    : Layers.steps(source)
                            .map(axis -> Layers.meanAlong(source, axis))
                            .orElse(source);
        } else {
            throw notMonthly("'" + source.name() + "' does not have");
        }
        if (derived == Derived.MONTHLY) {
            return result;
        }
        String name = derived.nameFor(source.name());
        double scale = derived == Derived.MAP
                ? Units.precipitation(source.unit()).orElseThrow().scale()
                : 1;
        String unit = derived == Derived.MAP || derived == Derived.GDD5 || derived == Derived.GDD0
                ? ClimateVariable.find(name).orElseThrow().unit()
                : source.unit();
        Field named = Field.of(
                name,
                unit,
                result.axes(),
                Arrays.stream(result.values()).map(value -> scale * value).toArray());
        if (derived.isOfEveryVariable()) {
            named = named.with(
                    Field.DESCRIPTION,
                    source.description() + (derived == Derived.ANNUAL ? ", annual mean" : ", " + derived + " mean"));
        }
        return source.isAnomaly() ? named.with(Field.ANOMALY, "true") : named;
    }

    private Field fromMonths(Derived derived, Months months, Monitor monitor) {
        Field source = months.field();
        List<Integer> lacking = IntStream.range(0, derived.months())
                .map(m -> (derived.firstMonth() + m) % 12)
                .filter(month -> !months.hasCalendarMonth(month))
                .mapToObj(month -> month + 1)
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException(
                    "'" + source.name() + "' has no values for month " + Text.list(lacking) + ".",
                    "Load a period that holds every month that is needed.");
        }
        if (derived == Derived.MONTHLY) {
            return months.climatology();
        }
        boolean byHydrologicalYear = derived.isExtreme() && hydrologicalYears;
        if (!months.isSeries() && (eachYear || byHydrologicalYear)) {
            throw new InputException(
                    "'" + source.name() + "' is a climatology, which has no single years.",
                    "Load a monthly series, or derive from the climatology and for the whole period.");
        }
        if (eachYear || byHydrologicalYear) {
            Field yearly = yearly(derived, months, monitor);
            return eachYear
                    ? yearly
                    : Layers.meanAlong(yearly, Layers.steps(yearly).orElseThrow());
        }
        return source.withValues(
                months.others(),
                IntStream.range(0, Axis.combinations(months.others()))
                        .boxed()
                        .flatMapToDouble(group -> combine(
                                derived, months, derived.firstMonth(), month -> months.normal(group, month), monitor))
                        .toArray());
    }

    /** A season or a hydrological year belongs to the year in which it ends, so that DJF takes the December before. */
    private Field yearly(Derived derived, Months months, Monitor monitor) {
        int offset = yearStart - 1;
        IntUnaryOperator start = year -> 12 * year
                + offset
                + Math.floorMod(firstMonth(derived) + derived.months() - 1 - offset, 12)
                - derived.months()
                + 1;
        IntPredicate complete =
                year -> IntStream.range(0, derived.months()).allMatch(m -> months.has(start.applyAsInt(year) + m));
        int[] touched = IntStream.rangeClosed(
                        Math.floorDiv(months.first() - offset, 12), Math.floorDiv(months.last() - offset, 12))
                .toArray();
        // Every variable of a yearly output gets the same years: those whose own twelve months are all there.
        IntPredicate whole = year -> IntStream.range(0, 12)
                .allMatch(m -> months.has(12 * year + offset + m) || !months.hasCalendarMonth(offset + m));
        int[] years = (eachYear
                        ? Arrays.stream(touched).filter(whole)
                        : IntStream.rangeClosed(touched[0], touched[touched.length - 1] + 1)
                                .filter(complete))
                .toArray();
        if (Arrays.stream(years).noneMatch(complete)) {
            throw new InputException(
                    "'" + months.field().name() + "' holds no whole year from month " + (firstMonth(derived) + 1)
                            + " on.",
                    "Load a longer period, or derive from the climatology.");
        }
        Axis dated = months.years(years);
        monitor.note((eachYear ? "Whole years: " : "Hydrological years, by their end: ") + dated.label(0) + " to "
                + dated.label(years.length - 1) + (dated.name().equals(Axis.AGE) ? " BP" : "")
                + "; months outside them were not used.");
        List<Axis> axes =
                Stream.concat(months.others().stream(), Stream.of(dated)).toList();
        return months.field()
                .withValues(
                        axes,
                        IntStream.range(0, Axis.combinations(axes))
                                .boxed()
                                .flatMapToDouble(i -> combine(
                                        derived,
                                        months,
                                        start.applyAsInt(years[i % years.length]),
                                        month -> months.map(i / years.length, month),
                                        monitor))
                                .toArray());
    }

    private int firstMonth(Derived derived) {
        if (derived.isExtreme() && hydrologicalYears) {
            return OCTOBER;
        }
        return derived.months() == 12 ? yearStart - 1 : derived.firstMonth();
    }

    private static DoubleStream combine(
            Derived derived, Months months, int start, IntFunction<double[]> maps, Monitor monitor) {
        Field source = months.field();
        monitor.checkCancelled();
        double[][] byMonth =
                IntStream.range(start, start + derived.months()).mapToObj(maps).toArray(double[][]::new);
        double[] lengths = IntStream.range(start, start + derived.months())
                .mapToDouble(months::days)
                .toArray();
        boolean totals = Units.standard(source.unit()).equals(MONTHLY_TOTAL);
        double[] values = new double[byMonth.length];
        return IntStream.range(0, source.cells()).mapToDouble(cell -> {
            Arrays.setAll(values, m -> byMonth[m][cell]);
            return derived.of(values, lengths, totals);
        });
    }

    private static InputException notMonthly(String subject) {
        return new InputException(
                subject + " monthly values.",
                "Load a monthly series or a climatology of twelve months; of yearly values only means can be derived.");
    }
}
