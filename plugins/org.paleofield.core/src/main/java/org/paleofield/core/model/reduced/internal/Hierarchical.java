package org.paleofield.core.model.reduced.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Quantity;

/** The full model, ready to be sampled: see {@link Hierarchy}. */
public final class Hierarchical implements Calibrator {
    /** Matrices of cells by cells that the chains share. */
    private static final int SHARED_MATRICES = 3 * Hierarchy.KEPT + SpatialLayer.KEPT + 10;

    private final Hierarchy model;
    private final Pilot pilot;
    private final List<HierarchicalChain> chains = Collections.synchronizedList(new ArrayList<>());

    Hierarchical(Hierarchy model, RandomStream random, Monitor monitor) {
        this.model = model;
        pilot = Pilot.run(model, random, monitor);
    }

    /** Finds the posterior's bulk, which takes seconds. If no knots are given, this many are placed. */
    public static Hierarchical of(
            Training training,
            List<Knot> knots,
            int knotCount,
            boolean scaled,
            SamplerSettings sampler,
            Monitor monitor) {
        int[] cells = training.cells();
        Regression data = training.leastSquares();
        Memory.require(
                (double) Double.BYTES
                        * cells.length
                        * cells.length
                        * (SHARED_MATRICES + 2 * (data.terms() + 3) * sampler.chains()),
                "The hierarchical model on " + cells.length + " cells",
                "the number of cells with Regrid Fields, or choose the semi-Bayesian model");
        var geometry = new Geometry(training.grid(), cells);
        return new Hierarchical(
                Hierarchy.of(geometry, knots.isEmpty() ? Knot.spread(geometry, knotCount) : knots, data, scaled),
                RandomStream.of(sampler.seed()).child("pilot"),
                monitor);
    }

    @Override
    public String name() {
        return "Reduced-Space BHM";
    }

    @Override
    public List<Quantity> parameters() {
        Axis surface = Axis.labelled(
                "surface",
                Stream.concat(Reconstruction.terms(model.data().terms()).labels().stream(), Stream.of("log_sd"))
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
