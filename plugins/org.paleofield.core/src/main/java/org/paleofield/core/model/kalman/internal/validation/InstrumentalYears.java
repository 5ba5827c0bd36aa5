package org.paleofield.core.model.kalman.internal.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.data.Years;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.internal.validation.Regions;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.model.kalman.internal.output.FilterLayout;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.regional.Region;
import org.paleofield.core.regression.Season;
import org.paleofield.core.score.NormalForecast;

/** Compares one variable's yearly maps with instrumental ones, cell by cell and in its indices. */
public final class InstrumentalYears {
    /** An index of the observed cells only, as reconstructed and as observed. */
    public static final TableSpec SERIES = TableSpec.of(
            ColumnSpec.text("region"),
            ColumnSpec.text("variable"),
            ColumnSpec.number(Years.COLUMN),
            ColumnSpec.number("observed"),
            ColumnSpec.number("mean"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q95"),
            ColumnSpec.number("prior_mean"),
            ColumnSpec.text("unit"));

    /** An index errs alike in successive years, so the checks count this many as one. */
    private static final int YEARS_IN_A_GROUP = 5;

    private final Posterior posterior;
    private final Draws prior;
    private final Quantity quantity;
    private final Grid grid;
    private final int[] steps;

    /** By tested step and then cell; NaN where either side has no value. */
    private final double[][] observed;

    /** The steps are positions on the posterior's axis of years, each of which the field has. */
    public InstrumentalYears(Posterior posterior, Field field, int[] steps) {
        this.posterior = posterior;
        this.steps = steps;
        prior = posterior.prior().orElseThrow();
        quantity = posterior.layout().get(field.name());
        grid = posterior.layout().grid().orElseThrow();
        Units.Conversion conversion = Coordinates.conversion(
                field.name(), field.unit(), quantity.unit(), quantity.anomaly() || field.isAnomaly());
        YearlyField yearly = YearlyField.of(field);
        observed = new double[steps.length][grid.cells()];
        for (int t = 0; t < steps.length; t++) {
            int time = yearly.timeOf(year(t));
            int first = first(t);
            Arrays.setAll(
                    observed[t],
                    cell -> posterior.draws().has(first + cell)
                            ? conversion.value(yearly.at(0, time, cell, Season.ANNUAL))
                            : Double.NaN);
        }
    }

    private double year(int t) {
        return quantity.axes().get(0).value(steps[t]);
    }

    private int first(int t) {
        return posterior.layout().offset(quantity.name()) + steps[t] * grid.cells();
    }

    private List<Skill> byCell(Draws draws, Monitor monitor) {
        int[] firsts = IntStream.range(0, steps.length).map(this::first).toArray();
        return Parallel.map(
                grid.cells(),
                monitor,
                cell -> Skill.of(
                        Arrays.stream(observed).mapToDouble(map -> map[cell]).toArray(),
                        Arrays.stream(firsts)
                                .mapToObj(first ->
                                        draws.source().marginal(first + cell).orElseThrow())
                                .map(normal -> new NormalForecast(normal.mean(), normal.sd()))
                                .toList()));
    }

    /** The cells, by area. Their maps are added to the list. */
    public Contest cells(List<Field> maps, Monitor monitor) {
        List<Skill> ours = byCell(posterior.draws(), monitor);
        List<Skill> theirs = byCell(prior, monitor);
        int[] cells = IntStream.range(0, grid.cells())
                .filter(cell -> ours.get(cell).count() > 0)
                .toArray();
        if (cells.length == 0) {
            throw new InputException(
                    "The instrumental " + quantity.name() + " has no value where the maps have one.",
                    "Check its mask and its years.");
        }
        BiConsumer<String, List<Skill>> add = (prefix, skills) -> {
            maps.add(map(prefix + "correlation", "1", cell -> skills.get(cell).correlation()));
            maps.add(map(prefix + "ce", "1", cell -> skills.get(cell).efficiency()));
            maps.add(map(
                    prefix + "rmse", quantity.unit(), cell -> skills.get(cell).rmse()));
            maps.add(map(
                    prefix + "crps", quantity.unit(), cell -> skills.get(cell).crps()));
            maps.add(map(prefix + "coverage_90", "1", cell -> skills.get(cell).coverage()));
        };
        add.accept(quantity.name() + "_", ours);
        add.accept(quantity.name() + "_prior_", theirs);
        maps.add(map(
                quantity.name() + "_crpss",
                "1",
                cell -> 1 - ours.get(cell).crps() / theirs.get(cell).crps()));
        return Contest.of(
                quantity.name(),
                "cells",
                Arrays.stream(cells).mapToObj(ours::get).toList(),
                Arrays.stream(cells).mapToObj(theirs::get).toList(),
                i -> grid.area(cells[i]) * ours.get(cells[i]).count(),
                Regions.of(cells.length, i -> grid.lat(cells[i]), i -> grid.lon(cells[i])));
    }

    private Field map(String name, String unit, IntToDoubleFunction value) {
        return Field.of(
                name, unit, IntStream.range(0, grid.cells()).mapToDouble(value).toArray());
    }

    /** An index of the cells that were observed in each year, in the years when they cover it. Its rows are added to the table. */
    public Optional<Contest> index(Region region, Table.Builder series, Monitor monitor) {
        String label = FilterLayout.label(region, grid);
        int[] years = IntStream.range(0, steps.length)
                .filter(t -> Arrays.stream(observed[t]).anyMatch(Double::isFinite)
                        && region.isCovered(grid, cell -> Double.isFinite(observed[t][cell])))
                .toArray();
        if (years.length == 0) {
            return Optional.empty();
        }
        double[] truth = new double[years.length];
        List<List<NormalForecast>> pairs = Parallel.map(years.length, monitor, i -> {
            double[] map = observed[years[i]];
            double[] weights = region.weights(grid, cell -> Double.isFinite(map[cell]), monitor.quiet());
            truth[i] = sum(weights, map);
            return List.of(index(posterior.draws(), years[i], weights), index(prior, years[i], weights));
        });
        for (int i = 0; i < years.length; i++) {
            NormalForecast ours = pairs.get(i).get(0);
            series.add(
                    label,
                    quantity.name(),
                    year(years[i]),
                    truth[i],
                    ours.mean(),
                    ours.quantile(0.05),
                    ours.quantile(0.95),
                    pairs.get(i).get(1).mean(),
                    quantity.unit());
        }
        IntFunction<List<Skill>> byYear = side -> IntStream.range(0, years.length)
                .mapToObj(i ->
                        Skill.of(new double[] {truth[i]}, List.of(pairs.get(i).get(side))))
                .toList();
        IntFunction<Skill> whole = side ->
                Skill.of(truth, pairs.stream().map(pair -> pair.get(side)).toList());
        return Optional.of(Contest.of(
                        quantity.name(),
                        label,
                        byYear.apply(0),
                        byYear.apply(1),
                        i -> 1,
                        Splitter.by(years.length, i -> i / YEARS_IN_A_GROUP))
                .with(whole.apply(0), whole.apply(1)));
    }

    private NormalForecast index(Draws draws, int t, double[] weights) {
        double[] map = new double[weights.length];
        double[] values = new double[draws.count()];
        int first = first(t);
        for (int d = 0; d < values.length; d++) {
            draws.source().read(d, first, map);
            values[d] = sum(weights, map);
        }
        // The draws' mean has rounding errors, with which a constant prior would seem to have a correlation.
        Arrays.setAll(
                map, cell -> draws.source().marginal(first + cell).orElseThrow().mean());
        return new NormalForecast(sum(weights, map), Math.sqrt(Moments.variance(values)));
    }

    /** Cells without weight may be missing. */
    private static double sum(double[] weights, double[] map) {
        double sum = 0;
        for (int cell = 0; cell < map.length; cell++) {
            sum += weights[cell] == 0 ? 0 : weights[cell] * map[cell];
        }
        return sum;
    }
}
