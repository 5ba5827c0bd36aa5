package org.paleofield.core.model.spacetime.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/**
 * One variable of an anchor as it was given.
 *
 * @param members on a member axis; NaN where the anchor says nothing
 * @param covariance of the cells with values, row after row; empty for an ensemble, whose covariance is a setting
 */
public record Anchor(Grid grid, Field members, double[] covariance) implements Storable {

    /** An attribute of the members: the age that the input stated. */
    private static final String AGE = "anchor_age";

    /** The names of the variables that an input could anchor. */
    public static List<String> variables(Storable input) {
        if (input instanceof Posterior posterior) {
            return posterior.layout().fields().stream()
                    .filter(Quantity::gridded)
                    .map(Quantity::name)
                    .toList();
        }
        if (input instanceof Anchor anchor) {
            return List.of(anchor.members.name());
        }
        if (input instanceof Fields fields) {
            return fields.names();
        }
        throw new IllegalArgumentException("An anchor is Fields or a Posterior, not " + input.getClass());
    }

    public static Anchor of(Storable input, String variable) {
        if (input instanceof Fields fields) {
            MemberChecks.requireOneScale(
                    fields.only(List.of(fields.get(variable).name())));
        }
        return input instanceof Anchor anchor ? anchor : ofChecked(input, variable);
    }

    static Anchor ofChecked(Storable input, String variable) {
        Anchor anchor = input instanceof Posterior posterior
                ? ofDraws(posterior, variable)
                : ofMembers((Fields) input, variable);
        if (anchor.cells().length == 0) {
            throw new InputException("Every cell of " + variable + " is missing.", "Check the file and the region.");
        }
        return anchor;
    }

    private static Anchor ofMembers(Fields fields, String variable) {
        Field field = fields.get(variable);
        requireOneTime(field.axes().stream()
                .filter(axis -> !axis.name().equals(Axis.MEMBER))
                .toList());
        Axis members = field.axis(Axis.MEMBER).orElseGet(() -> Axis.labelled(Axis.MEMBER, List.of("1")));
        for (int k = 0; k < field.layers(); k++) {
            for (int cell = 0; cell < field.cells(); cell++) {
                double value = field.value(k, cell);
                if (Double.isInfinite(value) || Double.isNaN(value) != Double.isNaN(field.value(0, cell))) {
                    throw new InputException(
                            "The member " + members.label(k) + " is infinite, or masked unlike the first member, at "
                                    + fields.grid().describe(cell) + ".",
                            "Give all members one mask with Regrid Fields, or leave that member out.");
                }
            }
        }
        Field kept = field.withValues(List.of(members), field.values())
                .with(Fields.CAVEAT, fields.attributes().getOrDefault(Fields.CAVEAT, ""));
        return new Anchor(
                fields.grid(),
                field.axis(Axis.AGE).map(age -> kept.with(AGE, age.label(0))).orElse(kept),
                new double[0]);
    }

    /** The Gaussian with the draws' mean and covariance. */
    private static Anchor ofDraws(Posterior posterior, String variable) {
        Quantity quantity = posterior.layout().get(variable);
        requireOneTime(quantity.axes());

        Grid grid = posterior.layout().grid().orElseThrow();
        Draws draws = posterior.draws();
        int offset = posterior.layout().offset(variable);
        double[] mean = IntStream.range(0, grid.cells())
                .mapToDouble(cell -> Moments.mean(draws.of(offset + cell)))
                .toArray();
        int[] cells = IntStream.range(0, mean.length)
                .filter(cell -> !Double.isNaN(mean[cell]))
                .toArray();
        Memory.require(
                (double) Double.BYTES * cells.length * (draws.count() + 2.0 * cells.length),
                "The covariance of " + cells.length + " cells",
                "the grid");
        DMatrixRMaj centred =
                Matrices.of(draws.count(), cells.length, (d, i) -> draws.get(d, offset + cells[i]) - mean[cells[i]]);
        DMatrixRMaj sums = Matrices.transposeTimes(centred, centred);
        for (int i = 0; i < cells.length; i++) {
            if (!(sums.get(i, i) > 0)) {
                throw new InputException(
                        "The draws of " + variable + " do not vary at " + grid.describe(cells[i]) + ".",
                        "Mask that cell, or give the posterior's mean as Fields.");
            }
        }
        // Few draws of many cells would claim to know some patterns exactly, so the correlations are shrunk a little.
        double kept = Math.max(0.5, 1 - Math.pow((double) cells.length / (cells.length + draws.count()), 2));
        Field field = Field.of(
                        quantity.name(), quantity.unit(), List.of(Axis.labelled(Axis.MEMBER, List.of("mean"))), mean)
                .with(Field.ANOMALY, Boolean.toString(quantity.anomaly()))
                .with(Fields.CAVEAT, String.join(" ", posterior.caveats()));
        return new Anchor(
                grid,
                field,
                Matrices.of(
                                cells.length,
                                cells.length,
                                (i, j) -> (i == j ? 1 : kept) * sums.get(i, j) / (draws.count() - 1))
                        .data);
    }

    private static void requireOneTime(List<Axis> axes) {
        if (Axis.combinations(axes) > 1) {
            throw new InputException(
                    "It varies along " + Text.list(axes.stream().map(Axis::name).toList()) + ".",
                    "Give one map, or one for each member: choose or average the times first.");
        }
    }

    /** What every result that rests on this anchor must show; empty if there is nothing. */
    public String caveat() {
        return members.attributes().getOrDefault(Fields.CAVEAT, "");
    }

    public Anchor withCaveat(String more) {
        return new Anchor(grid, members.with(Fields.CAVEAT, (caveat() + " " + more).strip()), covariance);
    }

    /** Warns if it is of another age, or if the random walk's errors are so smooth for this grid that they fix its pattern. */
    void check(String end, double age, SpaceTimeSettings settings, Monitor monitor) {
        String stated = members.attributes().get(AGE);
        if (stated != null
                && Math.abs(Double.parseDouble(stated) - age)
                        > settings.extent().step()) {
            monitor.raise(Finding.warning(
                    "anchor-age",
                    "The " + end + " anchor is for " + stated + " years BP, but stands for " + Text.number(age) + ".",
                    "Check the span, and that the anchors are not swapped."));
        }
        if (settings.path().isEmpty() && covariance.length == 0 && grid.cells() > 1) {
            var lattice = new MaternGrid(grid);
            Matern matern = lattice.matern(
                    settings.anchors().range() / lattice.degreesPerStep(),
                    Math.toRadians(settings.anchors().anisotropy()));
            double common = Moments.mean(matern.times(Vectors.filled(grid.cells(), 1)));
            double pattern = Math.sqrt(1 - common / (grid.cells() * matern.meanVariance()));
            if (pattern < 0.2) {
                monitor.raise(Finding.warning(
                        "smooth-anchor",
                        "On so small a grid, only " + Text.percent(pattern)
                                + " of an anchor's standard deviation is left for"
                                + " its pattern, which the proxies can then hardly change.",
                        "Lower anchor_range to the grid's size."));
            }
        }
    }

    /** The cells that have values, ascending. */
    public int[] cells() {
        return IntStream.range(0, grid.cells())
                .filter(cell -> !Double.isNaN(members.value(0, cell)))
                .toArray();
    }

    /** Of the members. */
    public double mean(int cell) {
        return IntStream.range(0, members.layers())
                .mapToDouble(k -> members.value(k, cell))
                .average()
                .orElseThrow();
    }

    /** Maps, 0 where it has no value, whose outer products add up to its own covariance, or for a posterior to so many leading parts of it. */
    public List<double[]> patterns(int most) {
        int[] cells = cells();
        List<IntToDoubleFunction> patterns = new ArrayList<>();
        if (covariance.length > 0) {
            Eigen eigen = Eigen.of(DMatrixRMaj.wrap(cells.length, cells.length, covariance));
            IntStream.range(0, Math.min(cells.length, most))
                    .forEach(k -> patterns.add(i -> Math.sqrt(Math.max(0, eigen.values()[k]))
                            * eigen.vectors().get(k, i)));
        } else if (members.layers() > 1) {
            IntStream.range(0, members.layers())
                    .forEach(k -> patterns.add(
                            i -> (members.value(k, cells[i]) - mean(cells[i])) / Math.sqrt(members.layers() - 1.0)));
        }
        return patterns.stream()
                .map(pattern -> {
                    double[] map = new double[grid.cells()];
                    IntStream.range(0, cells.length).forEach(i -> map[cells[i]] = pattern.applyAsDouble(i));
                    return map;
                })
                .toList();
    }

    /** By cell, the standard deviation that some of its patterns leave of a posterior's. */
    public double[] remainder(List<double[]> patterns) {
        int[] cells = cells();
        double[] sds = new double[grid.cells()];
        for (int i = 0; i < cells.length && covariance.length > 0; i++) {
            double variance = covariance[i * cells.length + i];
            for (double[] pattern : patterns) {
                variance -= pattern[cells[i]] * pattern[cells[i]];
            }
            sds[cells[i]] = Math.sqrt(Math.max(0, variance));
        }
        return sds;
    }

    /** In another unit. Where either unit is not stated, nothing is converted. */
    public Anchor in(String unit, Monitor monitor) {
        if (unit.isEmpty() || members.unit().isEmpty() || Units.standard(unit).equals(Units.standard(members.unit()))) {
            return this;
        }
        Units.Conversion conversion = Units.conversion(members.unit(), unit)
                .orElseThrow(() -> new InputException(
                        "The anchors are in '" + unit + "' and '" + members.unit() + "'.",
                        "State both in the same unit."));
        monitor.raise(Finding.note("converted", "Converted an anchor from " + members.unit() + " to " + unit + "."));
        double[] values = Arrays.stream(members.values())
                .map(members.isAnomaly() ? conversion::difference : conversion::value)
                .toArray();
        return new Anchor(
                grid,
                members.withValues(members.axes(), values).withUnit(unit),
                Arrays.stream(covariance)
                        .map(c -> c * conversion.scale() * conversion.scale())
                        .toArray());
    }

    /** On those of its cells that lie in the domain, which is ascending. */
    public EndPrior prior(int[] domain, double sd, SpaceTimeSettings.Anchors settings) {
        int[] own = cells();
        int[] kept = IntStream.range(0, own.length)
                .filter(i -> Arrays.binarySearch(domain, own[i]) >= 0)
                .toArray();
        int[] cells = Arrays.stream(kept).map(i -> own[i]).toArray();
        var lattice = new MaternGrid(grid);
        return EndPrior.of(
                cells,
                members.axes().get(0).labels(),
                IntStream.range(0, members.layers())
                        .mapToObj(k -> Sorting.gather(members.layer(k), cells))
                        .toArray(double[][]::new),
                covariance.length > 0
                        ? (i, j) -> covariance[kept[i] * own.length + kept[j]]
                        : EndPrior.matern(
                                lattice,
                                settings.range() / lattice.degreesPerStep(),
                                Math.toRadians(settings.anisotropy()),
                                sd,
                                cells),
                settings.offsetSd());
    }

    @Override
    public Parts toParts() {
        return Parts.of("space-time-anchor", 1)
                .with("grid", grid)
                .with("members", members)
                .with("covariance", covariance);
    }

    public static Anchor fromParts(Parts parts) {
        return new Anchor(
                Grid.fromParts(parts.expect("space-time-anchor", 1).child("grid")),
                Field.fromParts(parts.child("members")),
                parts.numbers("covariance"));
    }
}
