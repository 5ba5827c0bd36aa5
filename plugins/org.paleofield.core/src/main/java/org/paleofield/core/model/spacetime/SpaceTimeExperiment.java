package org.paleofield.core.model.spacetime;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Place;

/**
 * One pseudo-proxy experiment as in section 4.3.1 of the thesis, for any truth: its means over the steps, a new random
 * subset of the sites at every step, white noise, and anchors whose members are the truth plus the anchors' own error.
 *
 * @param truth the step means, against which to score
 * @param settings the given ones, with the variable and the span of this experiment
 */
public record SpaceTimeExperiment(Fields truth, SpaceTimeInputs inputs, SpaceTimeSettings settings) {

    /** The thesis has 279 sites in 880 cells. With 500-year steps, the number sampled rises from 77 to 209. */
    private static final double SITES_PER_CELL = 279.0 / 880;

    private static final double OLDEST_OVER_YOUNGEST = 77.0 / 209;
    private static final int OLDEST_MEMBERS = 4;
    private static final int YOUNGEST_MEMBERS = 6;

    /** Points at which the truth, linear between its ages, is averaged over a step. */
    private static final int POINTS = 20;

    /**
     * The span runs from the truth's youngest age back by as many whole steps as it holds.
     *
     * @param truth maps by age; a missing value is masked
     * @param sites lat and lon; without them, sites are placed at random
     * @param settings give the variable, the step and the anchors' errors
     * @param sd of the proxies' noise
     */
    public static SpaceTimeExperiment of(
            Fields truth, Optional<Table> sites, SpaceTimeSettings settings, double sd, long seed, Monitor monitor) {
        Field given = variable(truth, settings.extent().variable());
        double[] ages = Sorting.sorted(given.axes().get(0).values());
        double step = settings.extent().step();
        int changes = (int) Math.min(1e6, (ages[ages.length - 1] - ages[0]) / step + 1e-9);
        if (changes < 1 || !(sd > 0)) {
            throw new InputException(
                    "An experiment cannot have steps of " + Text.number(step) + " years and noise of " + Text.number(sd)
                            + ".",
                    "Use positive noise, and steps within the truth's span of "
                            + Text.number(ages[ages.length - 1] - ages[0]) + " years.");
        }
        var extent = new SpaceTimeSettings.Extent(Text.key(given.name()), ages[0] + changes * step, ages[0], step, 1);
        var timeline = new Timeline(extent.oldestAge(), step, extent.steps());
        Grid grid = truth.grid();
        Memory.require(
                100.0 * Double.BYTES * grid.cells() * timeline.steps(),
                "An experiment of " + timeline.steps() + " steps",
                "their number");
        Field means = given.withValues(
                List.of(Axis.ages(timeline.ages())),
                Arrays.stream(timeline.ages())
                        .flatMap(age -> Arrays.stream(stepMean(given, age, step)))
                        .toArray());
        RandomStream random = RandomStream.of(seed).child("space-time experiment");
        SpaceTimeSettings.Anchors anchors = settings.anchors();
        double[] shown = Arrays.stream(means.values())
                .map(value -> Double.isNaN(value) ? 0 : 1)
                .toArray();
        Table network = network(grid, means, timeline, cells(grid, means, sites, random, monitor), sd, random);
        return new SpaceTimeExperiment(
                Fields.of(grid, means),
                SpaceTimeInputs.of(PseudoProxies.simulate(Fields.of(grid, means), network, Noise.WHITE, seed, monitor))
                        .withOldest(anchor(grid, means, 0, OLDEST_MEMBERS, anchors.oldestSd(), anchors, random))
                        .withYoungest(
                                anchor(grid, means, changes, YOUNGEST_MEMBERS, anchors.youngestSd(), anchors, random))
                        .withMask(Fields.of(grid, Field.of("mask", "", means.axes(), shown))),
                settings.with(extent).with(settings.sampler().withSeed(seed)));
    }

    public Posterior solve(Monitor monitor) {
        return SpaceTimeProblem.of(inputs, settings, monitor).solve(monitor);
    }

    private static Field variable(Fields truth, String name) {
        if (name.isBlank() && truth.variables().size() != 1) {
            throw new InputException("The truth has the variables " + Text.list(truth.names()) + ".", "Choose one.");
        }
        Field field = name.isBlank() ? truth.variables().get(0) : truth.get(name);
        if (field.axes().size() != 1 || field.axis(Axis.AGE).isEmpty()) {
            throw new InputException(
                    "The true " + field.name() + " is not one series of maps by age.",
                    "Load a single simulation whose times are in years BP.");
        }
        return field.select(Axis.AGE, Sorting.order(field.axes().get(0).values()));
    }

    /** The field's ages ascend. */
    private static double[] stepMean(Field field, double centre, double step) {
        double[] ages = field.axes().get(0).values();
        double from = Math.max(ages[0], centre - step / 2);
        double to = Math.min(ages[ages.length - 1], centre + step / 2);
        int points = POINTS
                * (1
                        + (int) Arrays.stream(ages)
                                .filter(age -> age > from && age < to)
                                .count());
        double[] mean = new double[field.cells()];
        for (int i = 0; i < points; i++) {
            double age = from + (to - from) * (i + 0.5) / points;
            int found = Arrays.binarySearch(ages, age);
            int above = Math.max(1, found >= 0 ? found : -found - 1);
            double share = (age - ages[above - 1]) / (ages[above] - ages[above - 1]);
            Vectors.addScaled(mean, (1 - share) / points, field.layer(above - 1));
            Vectors.addScaled(mean, share / points, field.layer(above));
        }
        return mean;
    }

    private static int[] cells(Grid grid, Field truth, Optional<Table> sites, RandomStream random, Monitor monitor) {
        IntPredicate exists = cell ->
                cell >= 0 && IntStream.range(0, truth.layers()).anyMatch(t -> !Double.isNaN(truth.value(t, cell)));
        if (sites.isEmpty()) {
            int[] all = Arrays.stream(random.permutation(grid.cells()))
                    .filter(exists)
                    .toArray();
            return Arrays.copyOf(all, (int) Math.ceil(SITES_PER_CELL * all.length - 1e-9));
        }
        Stream.of(Role.LAT, Role.LON).forEach(role -> role.require(sites.get()));
        int[] located = Place.of(sites.get()).stream()
                .mapToInt(place -> grid.locate(place.lat(), place.lon()).orElse(-1))
                .toArray();
        long lost = Arrays.stream(located).filter(exists.negate()).count();
        if (lost > 0) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count((int) lost, "row", "rows")
                            + " of the sites, where the truth has no value.",
                    "Check their coordinates."));
        }
        return Arrays.stream(located).filter(exists).distinct().toArray();
    }

    private static Table network(
            Grid grid, Field truth, Timeline timeline, int[] cells, double sd, RandomStream random) {
        if (cells.length == 0) {
            throw new InputException("No site lies where the truth has values.", "Check the coordinates and the mask.");
        }
        // Three quarters of the sites are sampled in a step of 500 years, and half in one of 200.
        double youngest = cells.length * Math.min(1, (timeline.length() + 400) / 1200);
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_bp"),
                ColumnSpec.number("sd")));
        for (int t = 0; t < timeline.steps(); t++) {
            double[] map = truth.layer(t);
            double age = timeline.age(t);
            double growth = OLDEST_OVER_YOUNGEST + (1 - OLDEST_OVER_YOUNGEST) * t / (timeline.steps() - 1);
            Arrays.stream(random.permutation(cells.length))
                    .map(i -> cells[i])
                    .filter(cell -> !Double.isNaN(map[cell]))
                    .limit(Math.max(1, Math.round(youngest * growth)))
                    .forEach(cell -> table.add("cell " + cell, grid.lat(cell), grid.lon(cell), age, sd));
        }
        return table.build();
    }

    private static Fields anchor(
            Grid grid,
            Field truth,
            int step,
            int members,
            double sd,
            SpaceTimeSettings.Anchors anchors,
            RandomStream random) {
        var lattice = new MaternGrid(grid);
        Matern matern =
                lattice.matern(anchors.range() / lattice.degreesPerStep(), Math.toRadians(anchors.anisotropy()));
        double scale = sd / Math.sqrt(matern.meanVariance());
        double[][] maps = new double[members][];
        for (int k = 0; k < members; k++) {
            maps[k] = truth.layer(step);
            Vectors.addScaled(maps[k], scale, matern.draw(random));
        }
        return Fields.of(
                grid,
                truth.withValues(
                        List.of(Axis.labelled(
                                Axis.MEMBER,
                                IntStream.rangeClosed(1, members)
                                        .mapToObj(Integer::toString)
                                        .toList())),
                        Vectors.concat(maps)));
    }
}
