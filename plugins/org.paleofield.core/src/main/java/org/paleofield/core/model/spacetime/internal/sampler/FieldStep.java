package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.ConjugateGradients;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.filter.AnchoredFilter;
import org.paleofield.core.model.spacetime.internal.filter.Bins;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Draws the field, the shifts and the records' errors together, given the near end, by Matheron's rule: a draw from their
 * prior is corrected by the posterior mean of what its own simulated observations miss.
 */
final class FieldStep {

    /** The solver's mean square error, in the records' variances. */
    private static final double TOLERANCE = 1e-8;

    private final Design design;
    private final State state;
    private final AnchoredFilter pass;
    private final Bins bins;

    FieldStep(Design design, State state, AnchoredFilter pass) {
        this.design = design;
        this.state = state;
        this.pass = pass;
        bins = pass.filter.bins;
    }

    /** The records' errors are drawn too, or else held fixed, which is much cheaper. */
    void draw(boolean withErrors, RandomStream random, Monitor monitor) {
        Direction direction = pass.filter.direction;
        int steps = design.steps;
        double[][] field = pass.walk.simulate(state.field[direction.step(0, steps)], direction, random);
        double[] anchorMean = pass.end.anchor.mean(state.memberWeights[direction.farEnd()]);
        Vectors.addScaled(anchorMean, -1, pass.end.anchor.drawError(random));
        double[] anchorMisses = pass.end.padded(anchorMean);
        Vectors.addScaled(anchorMisses, -1, pass.end.observe(field[direction.step(steps - 1, steps)]));
        double[][] misses = sampleMisses(field, random);
        if (withErrors && design.stage.sharedErrors()) {
            drawRecordErrors(misses, anchorMisses, random, monitor);
        }
        AnchoredFilter.Weights weights = pass.solve(bins.means(misses, state.recordErrors), anchorMisses);
        // A change moves every later position, so it answers to all their observations.
        var later = new DMatrixRMaj(steps - 1, design.space.size);
        double[] sum = weights.anchor();
        for (int position = steps - 1; position > 0; position--) {
            int step = direction.step(position, steps);
            for (int bin = 0; bin < bins.slots[step].length; bin++) {
                sum[bins.slots[step][bin]] += weights.bins()[step][bin];
            }
            System.arraycopy(sum, 0, later.data, direction.change(position, steps) * sum.length, sum.length);
        }
        pass.walk.correct(field, direction, later);
        state.field = field;
    }

    /** Each value less the simulated field and a simulated independent error. */
    private double[][] sampleMisses(double[][] field, RandomStream random) {

        double[][] misses = new double[design.records.size()][];
        for (int r = 0; r < misses.length; r++) {
            ProxyRecord record = design.records.get(r);
            misses[r] = record.values.clone();
            for (int i = 0; i < record.size; i++) {
                misses[r][i] -=
                        field[state.steps[r][i]][record.slot] + random.normal() / Math.sqrt(bins.precisions[r][i]);
            }
        }
        return misses;
    }

    /**
     * With the field integrated out, the records' errors u have the precision I / r + Z' K^-1 Z, where K is the
     * covariance that the pass inverts and Z spreads a record's error over its samples.
     */
    private void drawRecordErrors(double[][] misses, double[] anchorMisses, RandomStream random, Monitor monitor) {
        double share = state.shares.record();
        double[] errors = state.recordErrors;
        double[] residual = scores(misses, anchorMisses, errors);
        for (int r = 0; r < errors.length; r++) {
            residual[r] += (Math.sqrt(share) * random.normal() - errors[r]) / share;
        }
        double[][] none =
                Arrays.stream(misses).map(row -> new double[row.length]).toArray(double[][]::new);
        double[] correction = ConjugateGradients.solve(
                u -> {
                    monitor.checkCancelled();
                    double[] product = scores(none, new double[anchorMisses.length], u);
                    Arrays.setAll(product, r -> u[r] / share - product[r]);
                    return product;
                },
                new RecordPreconditioner(design, state, bins)::solve,
                residual,
                TOLERANCE);
        Vectors.addScaled(errors, 1, correction);
    }

    /** Z' K^-1 (values - Z u). */
    private double[] scores(double[][] values, double[] anchorValues, double[] errors) {
        double[][] climate = bins.means(values, errors);
        double[][] weights = pass.solve(climate, anchorValues).bins();
        for (int t = 0; t < climate.length; t++) {
            for (int bin = 0; bin < climate[t].length; bin++) {
                climate[t][bin] -= bins.variances[t][bin] * weights[t][bin];
            }
        }
        return bins.scores(values, errors, climate);
    }
}
