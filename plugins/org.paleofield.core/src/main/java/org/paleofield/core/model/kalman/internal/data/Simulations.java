package org.paleofield.core.model.kalman.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regression.Season;

/**
 * The simulated maps from which the prior is made. A member is one run's mean over one step. A window is a stretch of successive
 * steps, and its members are those of all runs; a fixed prior has one window, which holds everything.
 */
public final class Simulations {
    public static final int FEWEST_MEMBERS = 3;

    private final Fields fields;
    private final List<YearlyField> variables;
    private final YearlyField clock;

    /** The simulations' times that are used. */
    private final int[] times;

    private final int timesPerStep;
    private final int windowSteps;
    private final double windowYears;

    /** The values of the state: each variable's cells that no member masks. */
    private final List<Probe> state;

    /** The position in the state, by variable and cell; -1 where masked. */
    private final int[][] positions;

    /** On the deviations, by variable and cell; none if the spread is as simulated. */
    private final double[][] factors;

    /** The means about which the factors act, by variable, season and cell. */
    private final double[][][] centres;

    /**
     * Reads the fields.
     *
     * @param stepYears of the reconstruction
     * @param windowYears 0 for a fixed prior
     * @param needsYearBefore whether some proxy's season begins in the year before
     */
    public Simulations(Fields fields, double stepYears, double windowYears, boolean needsYearBefore) {
        if (fields.variables().isEmpty()) {
            throw new InputException("The ensemble has no variables.", "Load at least one with Load Climate Fields.");
        }
        this.fields = fields;
        this.windowYears = windowYears;
        state = new ArrayList<>();
        factors = new double[0][];
        centres = new double[0][][];
        variables = fields.variables().stream().map(YearlyField::of).toList();
        clock = variables.get(0);
        for (int v = 1; v < variables.size(); v++) {
            if (variables.get(v).runs() != clock.runs() || variables.get(v).times() != clock.times()) {
                throw new InputException(
                        "The ensemble's " + fields.names().get(v) + " does not have the members and years of its "
                                + fields.names().get(0) + ".",
                        "Leave one of them out in Load Climate Fields.");
            }
        }
        times = IntStream.range(0, clock.times())
                .filter(time -> !needsYearBefore || clock.followsAYear(time))
                .toArray();
        timesPerStep = (int) Math.max(1, Math.min(times.length, Math.round(stepYears / clock.spacing())));
        if (windowYears > 0 && clock.times() == 1) {
            throw new InputException(
                    "A moving prior needs simulations with a time axis, and these have none.",
                    "Use a fixed prior, or load a transient simulation.");
        }
        windowSteps = windowYears > 0
                ? (int) Math.max(1, Math.min(steps(), Math.round(windowYears / (timesPerStep * clock.spacing()))))
                : steps();
        if (size() < FEWEST_MEMBERS) {
            throw new InputException(
                    "The prior of " + Text.list(fields.names()) + " has " + Text.count(size(), "member", "members")
                            + " (" + Text.count(clock.runs(), "run", "runs") + " of "
                            + Text.count(windowSteps, "step", "steps") + "), and a covariance needs at least "
                            + FEWEST_MEMBERS + ".",
                    "Load more simulations or more years, or use a shorter step or a longer window.");
        }
        positions = new int[variables.size()][fields.grid().cells()];
        for (int v = 0; v < positions.length; v++) {
            boolean[] masked = masked(variables.get(v));
            for (int cell = 0; cell < masked.length; cell++) {
                positions[v][cell] = masked[cell] ? -1 : state.size();
                if (!masked[cell]) {
                    state.add(Probe.of(fields.grid().lat(cell), fields.grid().lon(cell), cell, v));
                }
            }
            if (Arrays.stream(positions[v]).allMatch(position -> position < 0)) {
                throw new InputException(
                        "No cell has values of '" + fields.names().get(v)
                                + "' in every member and year of the ensemble.",
                        "Keep the members and the years that are complete, in Load Climate Fields.");
            }
        }
    }

    private Simulations(Simulations plain, double[][] factors) {
        fields = plain.fields;
        variables = plain.variables;
        clock = plain.clock;
        times = plain.times;
        timesPerStep = plain.timesPerStep;
        windowSteps = plain.windowSteps;
        windowYears = plain.windowYears;
        state = plain.state;
        positions = plain.positions;
        this.factors = factors;
        centres = plain.centres.length > 0
                ? plain.centres
                : IntStream.range(0, variables.size())
                        .mapToObj(v -> (plain.isMonthly(v) ? Stream.of(Season.values()) : Stream.of(Season.ANNUAL))
                                .map(season -> IntStream.range(0, factors[v].length)
                                        .mapToDouble(cell -> Moments.mean(plain.series(v, cell, season)))
                                        .toArray())
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new);
    }

    /** With the simulated deviations multiplied by these factors, by variable and cell, in place of any earlier ones. */
    Simulations withSpread(double[][] byCell) {
        return new Simulations(this, byCell);
    }

    /** A cell's values in all runs and years, as simulated. */
    double[] series(int variable, int cell, Season season) {
        double[] series = new double[clock.runs() * times.length];
        Arrays.setAll(series, i -> variables.get(variable).at(i / times.length, times[i % times.length], cell, season));
        return series;
    }

    /** Whether a variable is marked as anomalies, or is a temperature that lies nearer to zero than its own spread, all over the map. */
    public boolean holdsAnomalies(int variable) {
        Field field = fields.variables().get(variable);
        if (field.isAnomaly() || !PhysicalRange.isTemperature(field.name(), field.unit())) {
            return field.isAnomaly();
        }
        double excess = 0;
        for (Probe probe : state) {
            if (probe.variable() == variable) {
                double[] series = series(variable, probe.cell(), Season.ANNUAL);
                excess += Math.pow(Moments.mean(series), 2) - Moments.variance(series);
            }
        }
        return excess < 0;
    }

    /** The cells of another grid whose centres lie in a cell that has the variable, each with that cell. */
    public List<Placed<Integer>> under(Grid other, int variable) {
        return Observations.of(
                        IntStream.range(0, other.cells()).boxed().toList(),
                        cell -> new Place(cell, "", "", other.lat(cell), other.lon(cell), Double.NaN),
                        "cells")
                .on(fields.grid(), (own, cell) -> positions[variable][cell] >= 0)
                .remaining();
    }

    /** Whether the members are single years of a fixed prior, which instrumental years can be compared with. */
    public boolean areSingleYears() {
        return clock.times() > 1 && clock.spacing() == 1 && timesPerStep == 1 && windowYears == 0;
    }

    private boolean[] masked(YearlyField variable) {
        boolean[] masked = new boolean[fields.grid().cells()];
        for (int run = 0; run < clock.runs(); run++) {
            for (int time = 0; time < clock.times(); time++) {
                for (int cell = 0; cell < masked.length; cell++) {
                    masked[cell] |= !Double.isFinite(variable.at(run, time, cell, Season.ANNUAL));
                }
            }
        }
        return masked;
    }

    public Fields fields() {
        return fields;
    }

    public boolean isMonthly(int variable) {
        return variables.get(variable).isMonthly();
    }

    /** The position of a variable, whatever its case; -1 if there is none. */
    public int indexOf(String variable) {
        return fields.find(variable)
                .map(field -> fields.names().indexOf(field.name()))
                .orElse(-1);
    }

    public List<Probe> state() {
        return Collections.unmodifiableList(state);
    }

    /** In the state; -1 where the cell is masked. */
    public int position(int variable, int cell) {
        return positions[variable][cell];
    }

    private int steps() {
        return times.length / timesPerStep;
    }

    /** N, the number of members in a window. */
    public int size() {
        return clock.runs() * windowSteps;
    }

    /** The window around a year CE. Near either end of the simulations it stays within them. */
    public int window(double year) {
        if (windowYears == 0) {
            return 0;
        }
        double first = clock.year(times[0]);
        double last = clock.year(times[times.length - 1]);
        if (!(year >= first - windowYears / 2 && year <= last + windowYears / 2)) {
            throw new InputException(
                    "The simulations run from " + Text.number(first) + " to " + Text.number(last)
                            + " CE, so a moving prior has no years "
                            + (Double.isNaN(year) ? "for undated proxies." : "near " + Text.number(year) + "."),
                    "Use a fixed prior, or reconstruct only the years that they cover.");
        }
        int time = nearestTime(year);
        return Math.max(0, Math.min(steps() - windowSteps, time / timesPerStep - windowSteps / 2));
    }

    private int nearestTime(double year) {
        return Vectors.argMax(Arrays.stream(times)
                .mapToDouble(time -> -Math.abs(clock.year(time) - year))
                .toArray());
    }

    /** The probes' values, by member and then probe. A member is numbered within its window, run after run. */
    public DMatrixRMaj read(List<Probe> probes, int window, int[] members) {
        return Matrices.of(
                members.length,
                probes.size(),
                (m, k) -> read(probes.get(k), members[m] / windowSteps, window + members[m] % windowSteps));
    }

    /** A probe of several steps averages those around the member's own, or the nearest that the run has. */
    @SuppressWarnings("EnumOrdinal") // The table is made in the same order, and never stored.
    private double read(Probe probe, int run, int step) {
        int length = (int) Math.min(times.length, (long) probe.width() * timesPerStep);
        int from = Math.max(0, Math.min(times.length - length, step * timesPerStep - (length - timesPerStep) / 2));
        double sum = 0;
        for (Probe.Term term : probe.terms()) {
            YearlyField variable = variables.get(term.variable());
            double mean = 0;
            for (int t = from; t < from + length; t++) {
                mean += variable.at(run, times[t], probe.cell(), term.season()) / length;
            }
            if (factors.length > 0) {
                double centre = centres[term.variable()][term.season().ordinal()][probe.cell()];
                mean = centre + factors[term.variable()][probe.cell()] * (mean - centre);
            }
            sum += term.weight() * mean;
        }
        double value = probe.scale().apply(probe.offset() + sum);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "The ensemble's " + fields.names().get(probe.variable()) + " at ("
                            + fields.grid().describe(probe.cell()) + ") is "
                            + Text.number(probe.offset() + sum)
                            + " in one member, which has no place on the proxies' scale.",
                    "Give absolute values, or calibrate that variable on a linear scale.");
        }
        return value;
    }
}
