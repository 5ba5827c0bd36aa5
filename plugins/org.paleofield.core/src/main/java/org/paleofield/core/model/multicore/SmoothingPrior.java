package org.paleofield.core.model.multicore;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.model.multicore.MultiCoreSettings.Steps;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.process.Roughness;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;

/**
 * Gamma priors for kappa, one for each chronology and kind of step (section 2.6). They are stated for a C_S of 1, in the
 * series' unit squared; the model multiplies the scale by its own variance, as equation 21 does.
 */
public final class SmoothingPrior {
    /** The site is empty for the union chronology, and kappa is the prior's mean. */
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("steps"),
            ColumnSpec.integer("ages"),
            ColumnSpec.number("kappa"),
            ColumnSpec.number("shape"),
            ColumnSpec.number("scale"),
            ColumnSpec.text("series_unit"));

    /** An exponential prior, whose sd is as large as its mean. */
    public static final double DEFAULT_SHAPE = 1;

    private SmoothingPrior() {}

    /**
     * From the roughness of a simulated or instrumental series. One that states no unit is taken to be in the variable's.
     *
     * @param column the series' values; empty for a column named like "value", or the one climate variable
     */
    public static Table fromSeries(
            Table fossil, Table series, String column, int windowYears, double shape, Monitor monitor) {
        if (windowYears < 1) {
            throw new InputException("The averaging window is shorter than a year.", "Give one year or more.");
        }
        Column values = values(series, column);
        Roughness roughness = Roughness.of(Role.AGE.require(series).numbers(), values.numbers(), windowYears, monitor);
        String unit = values.unit().isEmpty()
                ? series.find("unit").map(units -> units.text(0)).orElse("")
                : values.unit();
        return table(fossil, shape, unit, (ages, steps) -> roughness.kappa(ages, steps.variancePower()));
    }

    /** Without a series: over its whole chronology a history is expected to move by one sd of the training values. */
    public static Table fromSpread(Table fossil, Table modern, String variable, double shape, Monitor monitor) {
        TrainingSet training = MultiCoreProblem.training(modern, fossil.spec(), variable, monitor);
        return table(
                fossil,
                shape,
                training.unit(),
                (ages, steps) -> Roughness.kappaForSpread(ages, steps.variancePower(), training.sd()));
    }

    /** The shape and the scale for one chronology and a variable in this unit; an empty site means the union. */
    static double[] find(Table table, String site, Steps steps, int ages, String unit, Monitor monitor) {
        String chronology = site.isEmpty() ? "the union chronology" : "the core '" + site + "'";
        String remedy = "Make the table with Elicit Smoothing Prior from the same cores.";
        if (!table.spec().names().containsAll(List.of("site", "steps", "shape", "scale"))) {
            throw new InputException("The smoothing prior needs the columns site, steps, shape and scale.", remedy);
        }
        int[] rows = IntStream.range(0, table.rowCount())
                .filter(row -> Text.key(table.column("site").text(row)).equals(Text.key(site))
                        && Text.key(table.column("steps").text(row)).equals(name(steps)))
                .toArray();
        if (rows.length != 1) {
            throw new InputException(
                    "The smoothing prior has " + rows.length + " rows for " + chronology + " with " + name(steps)
                            + " steps.",
                    remedy);
        }
        double shape = table.column("shape").number(rows[0]);
        double scale = table.column("scale").number(rows[0]);
        if (!(shape > 0 && scale > 0 && Double.isFinite(shape * scale))) {
            throw new InputException(
                    "The smoothing prior's shape or scale in row " + (rows[0] + 1) + " is not a positive number.",
                    remedy);
        }
        double elicited =
                table.find("ages").map(column -> column.number(rows[0])).orElse(Double.NaN);
        if (Math.abs(elicited - ages) > 0.1 * ages) {
            monitor.raise(Finding.warning(
                    "other-chronology",
                    "The smoothing prior was made for " + Text.number(elicited) + " ages, and " + chronology + " has "
                            + ages + ".",
                    remedy));
        }
        String given =
                table.find("series_unit").map(column -> column.text(rows[0])).orElse("");
        if (given.isEmpty() || unit.isEmpty() || given.equals(unit)) {
            return new double[] {shape, scale};
        }
        double factor = Units.conversion(given, unit)
                .orElseThrow(() -> new InputException(
                        "The smoothing prior comes from a series in " + given + ", and the variable is in " + unit
                                + ".",
                        "Elicit it from a series of the same variable."))
                .scale();
        return new double[] {shape, scale / (factor * factor)};
    }

    private static Table table(Table fossil, double shape, String unit, BiFunction<double[], Steps, Double> estimate) {
        if (!(shape > 0)) {
            throw new InputException("The prior's shape is not positive.", "Give a positive shape.");
        }
        Role.AGE.require(fossil);
        List<Place> dated = Cores.dated(Place.of(FossilSamples.named(fossil)), Monitor.silent());
        Map<String, List<Place>> chronologies = new LinkedHashMap<>(Map.of("", dated));
        dated.stream()
                .collect(
                        Collectors.groupingBy(place -> Text.key(place.site()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(places -> chronologies.put(places.get(0).site(), places));
        Table.Builder table = Table.builder(COLUMNS);
        for (Steps steps : Steps.values()) {
            chronologies.forEach((site, places) -> {
                double[] ages = places.stream()
                        .mapToDouble(place -> Cores.rounded(place.age()))
                        .sorted()
                        .distinct()
                        .toArray();
                // A single age has no step, so that any kappa will do.
                double kappa = ages.length == 1 ? 1 : estimate.apply(ages, steps);
                if (!Double.isFinite(kappa)) {
                    throw new InputException(
                            "The series does not change between the ages of the cores.", "Use another series.");
                }
                table.add(site, name(steps), ages.length, kappa, shape, kappa / shape, unit);
            });
        }
        return table.build();
    }

    private static Column values(Table series, String column) {
        if (!column.isEmpty()) {
            return series.column(column);
        }
        List<String> climate = Assemblages.climateColumns(series.spec());
        return Role.VALUE
                .find(series)
                .or(() -> climate.size() == 1 ? series.find(climate.get(0)) : Optional.empty())
                .orElseThrow(() -> new InputException(
                        "It is not clear which of the columns "
                                + Text.list(series.spec().names()) + " holds the series.",
                        "Choose it in the node's settings."));
    }

    private static String name(Steps steps) {
        return steps == Steps.LINEAR ? "linear" : "square-root";
    }
}
