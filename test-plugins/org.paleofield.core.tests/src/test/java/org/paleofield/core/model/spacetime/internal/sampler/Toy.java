package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.matern.DenseMatern;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Source;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Quantity;

/** A problem small enough for dense algebra, with the model's matrices built from their definitions. */
final class Toy {

    static final Grid GRID = Grid.regular(40, 0, 5, 3, 3);
    static final int CELLS = 9;
    static final int STEPS = 4;
    static final Timeline TIMELINE = new Timeline(3000, 1000, STEPS);
    static final int[] ALL = IntStream.range(0, CELLS).toArray();
    static final double OFFSET_SD = 0.8;

    /** Light tails, so that a simulated truth stays within the range of doubles. */
    static final Hyperpriors PRIORS = new Hyperpriors(
            1, 4, 2, new Hyperpriors.Gamma(8, 2), new Hyperpriors.Gamma(3, 1), new Hyperpriors.Gamma(6, 2));

    private Toy() {}

    /** With a mean variance of sd^2. */
    static DMatrixRMaj matern(double range, double anisotropy, double sd) {
        DMatrixRMaj covariance = DenseMatern.covariance(GRID, range, anisotropy);
        CommonOps_DDRM.scale(sd * sd * CELLS / CommonOps_DDRM.trace(covariance), covariance);
        return covariance;
    }

    /** 1 in the north and 0 in the south. */
    static double w(int cell) {
        return (GRID.lat(cell) - 40) / 10;
    }

    /** The members have a value for every cell of the grid, of which only the given ones are used. */
    static EndPrior anchor(int[] cells, double[][] members, DMatrixRMaj covariance) {
        return EndPrior.of(
                cells,
                IntStream.range(0, members.length).mapToObj(k -> "m" + k).toList(),
                Arrays.stream(members)
                        .map(member -> Sorting.gather(member, cells))
                        .toArray(double[][]::new),
                (i, j) -> covariance.get(cells[i], cells[j]),
                OFFSET_SD);
    }

    static Sample sample(String site, int cell, double age, double value, double sd, double ageSd, double... models) {
        return new Sample(
                new Datum(site, GRID.lat(cell), GRID.lon(cell), cell, age, "mat", value, sd),
                ageSd,
                models,
                Source.ofValue(Source.VALUES, site, sd));
    }

    static SpaceTimeModel model(Design design) {
        return new SpaceTimeModel(
                design, Quantity.field("mat", "K", Axis.ages(TIMELINE.ages())), new BitSet(), Monitor.silent(1));
    }
}
