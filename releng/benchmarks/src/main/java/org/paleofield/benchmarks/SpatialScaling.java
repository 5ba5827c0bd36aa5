package org.paleofield.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.paleofield.benchmarks.suite.Part;
import org.paleofield.benchmarks.suite.Scaling;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SphericalShrinkage;
import org.paleofield.core.summary.SummaryMaps;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;

/**
 * How the default spatial model's cost grows, on the land of a {@link SyntheticWorld} with as many values as the European
 * cases. The work is the prior, a short run and the summary maps; for assemblages, it is the calibration and the estimates.
 */
final class SpatialScaling {
    private static final int CELLS = 2048;
    private static final int SITES = 190;
    private static final int MEMBERS = 8;
    private static final int TAXA = 100;
    private static final int MODERN_SAMPLES = 7000;
    private static final String HEAP = "4g";
    private static final Monitor MONITOR = Monitor.silent();

    private SpatialScaling() {}

    static List<Part> parts() {
        return List.of(
                new Scaling(
                        "spatial-scaling",
                        CELLS + " cells, " + SITES + " sites, " + MEMBERS + " members; 100 iterations",
                        HEAP,
                        (data, size) -> map(size),
                        List.of(
                                new Scaling.Dimension("cells", "10 for the maps, 32 for the correlated draws"),
                                new Scaling.Dimension("proxies", 2, "8 for a factorisation"))),
                new Scaling(
                        "assemblage-scaling",
                        MODERN_SAMPLES + " modern samples, " + TAXA + " taxa",
                        HEAP,
                        (data, size) -> calibration(size),
                        List.of(
                                new Scaling.Dimension("taxa", "10 (linear)"),
                                new Scaling.Dimension("modern", "10, and 100 for the nearest analogues"))));
    }

    private static SyntheticWorld world(Scaling.Size size) {
        return new SyntheticWorld((int) Math.rint(Math.sqrt(size.of("cells", CELLS) / 2.0)), true, MEMBERS);
    }

    private static Supplier<Posterior> map(Scaling.Size size) {
        SyntheticWorld world = world(size);
        Fields ensemble = world.ensemble();
        Fields reference = world.reference();
        Table values = new SyntheticProxies(world, size.of("proxies", SITES)).values();
        return () -> {
            Posterior posterior = SpatialProblem.of(
                            SphericalShrinkage.DEFAULT.fit(Ensemble.of(ensemble), MONITOR),
                            SpatialData.ofValues(values).withReference(reference),
                            SpatialSettings.RECOMMENDED.withSampler(new SamplerSettings(1, 50, 50, false, 50, 1)),
                            MONITOR)
                    .solve(MONITOR);
            SummaryMaps.of(posterior, Optional.of(reference), 0.95, MONITOR);
            return posterior;
        };
    }

    private static Supplier<?> calibration(Scaling.Size size) {
        var proxies = new SyntheticProxies(world(size), SITES);
        Table modern = proxies.modern(size.of("modern", MODERN_SAMPLES), size.of("taxa", TAXA));
        Table fossil = proxies.fossil(size.of("taxa", TAXA));
        return () -> AssemblageLikelihood.fit(modern, AssemblageSettings.DEFAULT, MONITOR)
                .estimate(fossil, MONITOR);
    }
}
