package org.paleofield.core.model.reduced.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.check.Copies;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** A field with one map a year, and the cells at which it can be calibrated. */
public final class Instrumental {
    /** A mean this many standard deviations from zero is no anomaly. */
    private static final double ABSOLUTE = 8;

    private static final int FEWEST_YEARS = 8;
    /** In sds of a cell's other years. The strongest El Nino reaches 5, and normal values of 20 years once in 10^8. */
    private static final double WILD = 10;
    /** With fewer years, chance alone gives such values. */
    private static final int YEARS_TO_TELL_WILD = 20;

    private final Grid grid;
    private final Field field;
    private final SortedMap<Integer, Integer> layers = new TreeMap<>();
    private final int[] calibration;
    private final int[] cells;

    /** @param choice picks the calibration years from all years */
    public Instrumental(Grid grid, Field field, UnaryOperator<int[]> choice, Monitor monitor) {
        this.grid = grid;
        this.field = field;
        Axis time = field.axis(Axis.TIME)
                .filter(axis -> axis.size() == field.layers())
                .orElseThrow(() -> new InputException(
                        "The instrumental '" + field.name() + "' must have a time axis and no other, but has "
                                + (field.axes().isEmpty()
                                        ? "none"
                                        : Text.list(field.axes().stream()
                                                .map(Axis::name)
                                                .toList()))
                                + ".",
                        "Load one map for each year."));
        for (int layer = 0; layer < time.size(); layer++) {
            int year = (int) Math.floor(time.value(layer));
            if (layers.put(year, layer) != null) {
                throw new InputException(
                        "The instrumental '" + field.name() + "' has several maps in " + year + ".",
                        "Average it to one map for each year.");
            }
        }
        calibration = choice.apply(years());
        if (calibration.length < FEWEST_YEARS) {
            throw new InputException(
                    "There " + (calibration.length == 1 ? "is " : "are ")
                            + Text.count(calibration.length, "calibration year", "calibration years")
                            + ", and at least " + FEWEST_YEARS + " are needed.",
                    "Calibrate on more years.");
        }
        PhysicalRange.require(
                field.name(),
                field.unit(),
                field.values(),
                i -> "the instrumental map of " + (int) Math.floor(time.value(i / grid.cells())) + " at ("
                        + grid.describe(i % grid.cells()) + ")");
        cells = usableCells(monitor);
        double offset = Sorting.median(Arrays.stream(cells)
                .mapToObj(this::series)
                .mapToDouble(series -> Math.abs(Moments.mean(series)) / Math.sqrt(Moments.variance(series)))
                .toArray());
        if (offset > ABSOLUTE) {
            throw new InputException(
                    "The instrumental '" + field.name() + "' lies near "
                            + Text.number(Moments.mean(series(cells[cells.length / 2])))
                            + " and varies little about that, so it is not an anomaly.",
                    "Subtract a climatology with Compute Anomalies.");
        }
        reportWildValues(monitor);
        Copies.report(
                "instrumental years",
                Arrays.stream(calibration).mapToObj(Integer::toString).toList(),
                t -> Arrays.stream(cells)
                        .mapToDouble(cell -> value(calibration[t], cell))
                        .toArray(),
                monitor);
    }

    public Grid grid() {
        return grid;
    }

    public Field field() {
        return field;
    }

    /** Ascending. */
    public int[] years() {
        return layers.keySet().stream().mapToInt(year -> year).toArray();
    }

    public int[] calibrationYears() {
        return calibration.clone();
    }

    /** The cells that are modelled, ascending. */
    public int[] cells() {
        return cells.clone();
    }

    public boolean isModelled(int cell) {
        return Arrays.binarySearch(cells, cell) >= 0;
    }

    public double value(int year, int cell) {
        return field.value(Objects.requireNonNull(layers.get(year)), cell);
    }

    /** One cell through the calibration years. */
    public double[] series(int cell) {
        return Arrays.stream(calibration).mapToDouble(year -> value(year, cell)).toArray();
    }

    /** Calibration years by the given cells. */
    DMatrixRMaj matrix(int[] columns) {
        return Matrices.of(calibration.length, columns.length, (t, j) -> value(calibration[t], columns[j]));
    }

    private int[] usableCells(Monitor monitor) {
        List<Integer> usable = new ArrayList<>();
        List<String> gaps = new ArrayList<>();
        List<String> constant = new ArrayList<>();
        for (int cell = 0; cell < grid.cells(); cell++) {
            double[] series = series(cell);
            long given = Arrays.stream(series).filter(Double::isFinite).count();
            if (given == series.length && Moments.variance(series) > 0) {
                usable.add(cell);
            } else if (given > 0) {
                (given < series.length ? gaps : constant).add("(" + grid.describe(cell) + ")");
            }
        }
        if (usable.isEmpty()) {
            throw new InputException(
                    "No cell of the instrumental '" + field.name()
                            + "' has a value in every calibration year and varies.",
                    "Calibrate on years without gaps, or use a field whose gaps are filled.");
        }
        report(gaps, "gaps in the calibration years", monitor);
        report(constant, "one value in all calibration years", monitor);
        return usable.stream().mapToInt(cell -> cell).toArray();
    }

    /** The regression's residuals cannot show these: a wild value at a core becomes a component of its own. */
    private void reportWildValues(Monitor monitor) {
        List<String> wild = new ArrayList<>();
        for (int cell : cells) {
            double[] series = series(cell);
            double mean = Moments.mean(series);
            int worst = Vectors.argMax(
                    Arrays.stream(series).map(value -> Math.abs(value - mean)).toArray());
            double[] others = IntStream.range(0, series.length)
                    .filter(t -> t != worst)
                    .mapToDouble(t -> series[t])
                    .toArray();
            if (series.length >= YEARS_TO_TELL_WILD
                    && Math.abs(series[worst] - Moments.mean(others)) > WILD * Math.sqrt(Moments.variance(others))) {
                wild.add(
                        Text.number(series[worst]) + " in " + calibration[worst] + " at (" + grid.describe(cell) + ")");
            }
        }
        if (!wild.isEmpty()) {
            monitor.raise(Check.OUTLIERS.failed(
                    "Some instrumental values lie far from all other years in their cell: " + Text.list(wild) + ".",
                    "Correct or mask them, or leave their years out of the calibration."));
        }
    }

    private static void report(List<String> cells, String fault, Monitor monitor) {
        if (!cells.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(cells.size(), "cell", "cells") + " with " + fault + ": " + Text.list(cells)
                            + ".",
                    "To keep them, calibrate on other years."));
        }
    }
}
