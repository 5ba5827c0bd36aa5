package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Solver;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.model.spacetime.internal.output.RecordNoise;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.posterior.Posterior;

/** Solves the thesis's random walk with the exact sampler. */
public record RandomWalkSolver(Study study) implements Solver {

    /** The wide prior's standard deviation, in those of the data and anchors, and its range, in the grid's diagonals. */
    private static final double WIDE_SD = 3;

    private static final double WIDE_RANGE = 0.25;

    /** A kappa beyond which the drift has left little regional change to the climate. */
    private static final double DOMINANT_DRIFT = 20;

    /** Dense matrices of all cells that a chain holds at once, and that the chains share. */
    private static final int MATRICES_PER_CHAIN = 10;

    private static final int SHARED_MATRICES = 12;

    /** Matrices of the cells with data that a chain holds for each step. */
    private static final int FILTER_MATRICES = 5;

    @Override
    public double workingBytes(int chains) {
        double cells = study.frame().domain().length;
        double observed = (double) study.samples().stream()
                .mapToInt(sample -> sample.datum().cell())
                .distinct()
                .count();
        double chain = MATRICES_PER_CHAIN * cells * cells
                + FILTER_MATRICES
                        * observed
                        * observed
                        * study.frame().timeline().steps();
        return Double.BYTES * (SHARED_MATRICES * cells * cells + chains * chain);
    }

    @Override
    public Posterior solve(List<Sample> used, SamplerSettings sampler, Monitor monitor) {
        var model =
                new SpaceTimeModel(design(used), study.field(), study.frame().masked(), monitor);
        Posterior fit = Sampler.run(model, sampler, monitor);
        if (new RecordNoise(fit.draws()).driftRatio() > DOMINANT_DRIFT) {
            fit = fit.withFindings(List.of(Finding.caveat(
                    "dominant-drift",
                    "Nearly all regional change was taken as the records' drift, so local intervals may be too narrow.",
                    "Compare with record_drift off.")));
        }
        return fit.withPrior(model.withoutProxies(
                fit.draws(), PRIOR_DRAWS, RandomStream.of(sampler.seed()).child("prior")));
    }

    @Override
    public Noise noise(Posterior fit, Sample sample, boolean prior, RandomStream random) {
        var noise = new RecordNoise(fit.draws());
        long count = (prior ? fit.prior().orElseThrow() : fit.draws()).count();
        return (draw, step) -> noise.draw(
                (int) (draw * (long) fit.draws().count() / count),
                step,
                sample.datum().sd(),
                random);
    }

    /** The model of some of the samples. Nothing in it depends on the values of the others. */
    private Design design(List<Sample> used) {
        Frame frame = study.frame();
        SpaceTimeSettings settings = study.settings();
        int[] domain = frame.domain();
        SpaceTimeSettings.Anchors anchors = settings.anchors();
        SpaceTimeSettings.Evolution evolution = settings.evolution();
        var lattice = new MaternGrid(frame.grid());
        double range = evolution.rangeMean().orElse(lattice.degreesPerStep() * frame.diagonal() / 2)
                / lattice.degreesPerStep();
        return new Design(
                frame.grid(),
                frame.timeline(),
                used,
                new Design.DataStage(
                        settings.errors().shared(),
                        settings.errors().drift(),
                        settings.errors().ageWander()),
                List.of(
                        study.oldest()
                                .map(anchor -> anchor.prior(domain, anchors.oldestSd(), anchors))
                                .orElseGet(EndPrior::absent),
                        study.youngest()
                                .map(anchor -> anchor.prior(domain, anchors.youngestSd(), anchors))
                                .orElseGet(EndPrior::absent)),
                wide(used, lattice),
                Hyperpriors.published(
                        evolution.scale(),
                        new Hyperpriors.Gamma(evolution.rangeShape(), evolution.rangeShape() / range)));
    }

    /** The prior of the oldest map where no anchor gives one. */
    private EndPrior wide(List<Sample> used, MaternGrid lattice) {
        double[] values = DoubleStream.concat(
                        used.stream().mapToDouble(sample -> sample.datum().value()),
                        study.anchors().stream().flatMapToDouble(anchor -> Arrays.stream(anchor.cells())
                                .mapToDouble(anchor::mean)))
                .toArray();
        double spread = values.length > 1 ? Math.sqrt(Moments.variance(values)) : 0;
        double sd = WIDE_SD
                * Math.max(spread, WIDE_SD * study.settings().evolution().scale());
        int[] domain = study.frame().domain();
        return EndPrior.of(
                domain,
                List.of(""),
                new double[][] {Vectors.filled(domain.length, Moments.mean(values))},
                EndPrior.matern(lattice, WIDE_RANGE * study.frame().diagonal(), Math.PI / 4, sd, domain),
                sd);
    }
}
