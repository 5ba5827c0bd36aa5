package org.paleofield.core.model.variational.internal.background;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Orbit;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;

/** The background x_b with its standard deviations, today's state, and each cell's observation operator. Arrays are by grid cell; a masked cell's are NaN. */
public final class Background implements Storable {
    /** In mm a year: the logarithm needs some rain. */
    private static final double DRIEST = 1;

    public final Grid grid;
    public final double[][] mean;
    public final double[][] sd;
    /** The cells that are not masked. */
    public final int[] cells;

    private final double[][] today;
    private final double[][] sunshine;
    private final double[][] todaySunshine;
    private final double[] elevation;
    private final List<Bioclimate> operators;

    private Background(
            Grid grid,
            double[][] mean,
            double[][] sd,
            double[][] today,
            double[][] sunshine,
            double[][] todaySunshine,
            double[] elevation,
            Orbit orbit) {
        this.grid = grid;
        this.mean = mean;
        this.sd = sd;
        this.today = today;
        this.sunshine = sunshine;
        this.todaySunshine = todaySunshine;
        this.elevation = elevation;
        cells = IntStream.range(0, grid.cells())
                .filter(cell -> !Double.isNaN(mean[cell][0]))
                .toArray();
        operators = IntStream.range(0, grid.cells())
                .mapToObj(cell -> new Bioclimate(orbit, grid.lat(cell), sunshine[cell], elevation[cell]))
                .toList();
    }

    public static Background of(Fields members, Optional<Fields> reference, Orbit orbit, Monitor monitor) {
        Grid grid = members.grid();
        if (reference.isPresent() && !grid.matches(reference.get().grid())) {
            throw new InputException(
                    "The reference is on another grid (" + reference.get().grid() + ") than the ensemble (" + grid
                            + ").",
                    "Bring it there with Regrid Fields.");
        }
        var ensemble = new Climatology(members, "ensemble", monitor);
        Optional<Climatology> modern = reference.map(fields -> new Climatology(fields, "reference", monitor));
        MemberChecks.requireOneScale(ensemble.used());
        modern.ifPresent(fields -> MemberChecks.requireOneScale(fields.used()));
        if (ensemble.isAnomaly("tas", "pr", "map")
                || modern.filter(fields -> fields.isAnomaly("tas", "pr", "map")).isPresent()) {
            throw new InputException(
                    "The ensemble or the reference holds anomalies, but 3D-Var needs absolute climates.",
                    "Add the reference to them with Compute Anomalies.");
        }
        double[][][] states = states(ensemble, grid, monitor);
        monitor.raise(MemberChecks.duplicates(ensemble.used()));
        if (states.length < 2) {
            throw new InputException(
                    "The ensemble has one member, so it has no spread.",
                    "Load several simulations as members with Load Climate Fields.");
        }
        double[][] mean = new double[grid.cells()][Bioclimate.STATE];
        double[][] sd = new double[grid.cells()][Bioclimate.STATE];
        IntStream.range(0, grid.cells()).forEach(cell -> summarise(states, cell, grid, mean[cell], sd[cell]));
        double[][] today =
                modern.map(fields -> single(fields, grid, monitor)).orElseGet(() -> unknown(grid, Bioclimate.STATE));

        Optional<double[][]> past = ensemble.sunshine();
        Optional<double[][]> present = modern.flatMap(Climatology::sunshine);
        if (past.isEmpty() && present.isPresent()) {
            monitor.raise(
                    Finding.note("cloud-cover", "The ensemble has no cloud cover, so today's is used for the period."));
        }
        double[] elevation =
                modern.flatMap(Climatology::elevation).or(ensemble::elevation).orElse(new double[grid.cells()]);
        var background = new Background(
                grid,
                mean,
                sd,
                today,
                past.or(() -> present).orElseGet(() -> unknown(grid, 12)),
                present.or(() -> past).orElseGet(() -> unknown(grid, 12)),
                Arrays.stream(elevation)
                        .map(height -> Double.isNaN(height) ? 0 : height)
                        .toArray(),
                orbit);
        if (Arrays.stream(background.cells)
                .allMatch(cell -> Arrays.stream(sd[cell]).allMatch(spread -> spread == 0))) {
            throw new InputException(
                    "The ensemble has no cell in which its members have values and differ.",
                    "Check that they are different simulations.");
        }
        return background;
    }

    /** Every observable of one simulation, by cell; NaN for those that need sunlight. */
    public static List<double[]> observe(Fields simulation) {
        Monitor silent = Monitor.silent(1);
        var sunless = new Bioclimate(Orbit.TODAY, 0, Vectors.filled(12, Double.NaN), 0);
        return Arrays.stream(single(new Climatology(simulation, "ensemble", silent), simulation.grid(), silent))
                .map(sunless::all)
                .toList();
    }

    /** The first member's states, by cell. */
    private static double[][] single(Climatology fields, Grid grid, Monitor monitor) {
        double[][] states = states(fields, grid, monitor)[0];
        Arrays.stream(states).forEach(state -> state[0] = Bioclimate.scaled(Math.max(state[0], DRIEST)));
        return states;
    }

    /** By member and cell, with precipitation not yet scaled. */
    private static double[][][] states(Climatology fields, Grid grid, Monitor monitor) {
        double[][][] temperature = fields.temperature();
        double[][] precipitation = fields.precipitation();
        if (precipitation.length != temperature.length) {
            throw new InputException("Only one of tas and pr has members.", "Give both for every member.");
        }
        if (Arrays.stream(precipitation).flatMapToDouble(Arrays::stream).anyMatch(amount -> amount < 0)) {
            monitor.raise(Finding.warning(
                    "negative-precipitation",
                    "Some of the given precipitation is negative, and a mean below 1 mm a year counts as 1 mm.",
                    "If these are anomalies, add the reference with Compute Anomalies."));
        }
        return IntStream.range(0, temperature.length)
                .mapToObj(k -> IntStream.range(0, grid.cells())
                        .mapToObj(cell -> IntStream.range(0, Bioclimate.STATE)
                                .mapToDouble(i -> i == 0 ? precipitation[k][cell] : temperature[k][i - 1][cell])
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static void summarise(double[][][] states, int cell, Grid grid, double[] mean, double[] sd) {
        long complete = Arrays.stream(states)
                .filter(member -> Arrays.stream(member[cell]).allMatch(Double::isFinite))
                .count();
        if (complete > 0 && complete < states.length) {
            throw new InputException(
                    "Only " + complete + " of " + states.length + " members have values at " + grid.describe(cell)
                            + ".",
                    "Give them a common mask with Regrid Fields.");
        }
        for (int i = 0; i < Bioclimate.STATE; i++) {
            int index = i;
            double[] values = Arrays.stream(states)
                    .mapToDouble(member -> complete == 0 ? Double.NaN : member[cell][index])
                    .toArray();
            mean[i] = Moments.mean(values);
            sd[i] = Math.sqrt(Moments.variance(values));
        }
        double rain = Math.max(mean[0], DRIEST);
        // Where the spread exceeds the mean, as in deserts, its linear image in the logarithm would allow any flood.
        sd[0] = Math.min(sd[0] * Bioclimate.scaledSlope(rain), 1);
        mean[0] = Bioclimate.scaled(rain);
    }

    private static double[][] unknown(Grid grid, int size) {
        return Stream.generate(() -> Vectors.filled(size, Double.NaN))
                .limit(grid.cells())
                .toArray(double[][]::new);
    }

    /** Of an unmasked cell among {@link #cells}. */
    public int position(int cell) {
        return Arrays.binarySearch(cells, cell);
    }

    /** NaN in a masked cell. */
    public double expected(Observable variable, int cell) {
        return Double.isNaN(mean[cell][0])
                ? Double.NaN
                : variable.in(operator(cell).all(mean[cell]));
    }

    /** The ensemble's standard deviation of a variable, were all months to vary together. */
    public double spread(Observable variable, int cell) {
        double[] gradient = new double[Bioclimate.STATE];
        operator(cell).at(variable, mean[cell], 0, gradient);
        return Vectors.dot(Arrays.stream(gradient).map(Math::abs).toArray(), sd[cell]);
    }

    public Bioclimate operator(int cell) {
        return operators.get(cell);
    }

    public boolean hasReference() {
        return Arrays.stream(today).anyMatch(state -> !Double.isNaN(state[0]));
    }

    public double[] todayState(int cell) {
        return today[cell];
    }

    /** Every observable under today's climate and orbit; NaN without a reference. */
    public double[] today(int cell) {
        return Arrays.stream(today[cell]).anyMatch(Double::isNaN)
                ? Vectors.filled(Observable.values().length, Double.NaN)
                : new Bioclimate(Orbit.TODAY, grid.lat(cell), todaySunshine[cell], elevation[cell]).all(today[cell]);
    }

    /** What can be derived: without cloud cover, not alpha or the moisture index. */
    public List<Observable> observables() {
        boolean sunny = Arrays.stream(cells).anyMatch(cell -> !Double.isNaN(sunshine[cell][0]));
        return Arrays.stream(Observable.values())
                .filter(variable -> sunny || !variable.needsRadiation())
                .toList();
    }

    @Override
    public Parts toParts() {
        return Parts.of("variational-background", 1)
                .with("grid", grid)
                .with("mean", Vectors.concat(mean))
                .with("sd", Vectors.concat(sd))
                .with("today", Vectors.concat(today))
                .with("sunshine", Vectors.concat(sunshine))
                .with("today_sunshine", Vectors.concat(todaySunshine))
                .with("elevation", elevation);
    }

    public static Background fromParts(Parts parts, Orbit orbit) {
        Grid grid = Grid.fromParts(parts.expect("variational-background", 1).child("grid"));
        Function<String, double[][]> byCell = name -> Vectors.split(parts.numbers(name), grid.cells());
        return new Background(
                grid,
                byCell.apply("mean"),
                byCell.apply("sd"),
                byCell.apply("today"),
                byCell.apply("sunshine"),
                byCell.apply("today_sunshine"),
                parts.numbers("elevation"),
                orbit);
    }
}
