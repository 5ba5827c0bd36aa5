package org.paleofield.core.model.reduced.internal.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.data.Training;
import org.paleofield.core.model.reduced.internal.process.CacheBudget;
import org.paleofield.core.model.reduced.internal.process.Geometry;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.Knot;
import org.paleofield.core.posterior.Quantity;

/** The full model, ready to be sampled: see {@link Hierarchy}. */
public final class Hierarchical implements Calibrator {
    public static final String NAME = "Reduced-Space BHM";

    private final Hierarchy model;
    private final PilotRun pilot;
    private final List<HierarchicalChain> chains = Collections.synchronizedList(new ArrayList<>());

    Hierarchical(Hierarchy model, RandomStream random, Monitor monitor) {
        this.model = model;
        pilot = PilotRun.run(model, random, monitor);
    }

    /** Finds the posterior's bulk, which takes seconds. If no knots are given, this many are placed. */
    public static Hierarchical of(
            Training training,
            List<Knot> knots,
            int knotCount,
            boolean scaled,
            CacheBudget budget,
            long seed,
            Monitor monitor) {
        var geometry = new Geometry(training.grid(), training.cells());
        List<Knot> used = knots.isEmpty() ? Knot.spread(geometry, knotCount) : knots;
        return new Hierarchical(
                Hierarchy.of(geometry, used, training.leastSquares(), scaled, budget),
                RandomStream.of(seed).child("pilot"),
                monitor);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Quantity> parameters() {
        Axis surface = Axis.labelled(
                "surface",
                Stream.concat(Regression.termAxis(model.data().terms()).labels().stream(), Stream.of("log_sd"))
                        .toList());
        return List.of(
                Quantity.parameter("residual_range", "km", "Range of the residuals' correlation"),
                Quantity.parameter(
                        "process_sd", "", "Standard deviation of a surface's Gaussian process (delta)", surface),
                Quantity.parameter("process_range", "km", "Range of a surface's Gaussian process", surface),
                Quantity.parameter("nugget_sd", "", "Standard deviation of a surface's nugget (tau)", surface),
                Quantity.parameter("kernel_width", "km", "Width of a surface's Gaussian kernels", surface));
    }

    @Override
    public Chain start(RandomStream random) {
        var chain = new HierarchicalChain(pilot, random);
        chains.add(chain);
        return chain;
    }

    @Override
    public long divergences() {
        return chains.stream().mapToLong(HierarchicalChain::divergences).sum();
    }

    @Override
    public DMatrixRMaj residuals(double[] parameters, int maps, RandomStream random) {
        Cholesky factor = model.dependences().near(Math.log(parameters[0])).factor();
        return Matrices.timesTranspose(
                DMatrixRMaj.wrap(maps, factor.size(), random.normals(maps * factor.size())), factor.lower());
    }
}
