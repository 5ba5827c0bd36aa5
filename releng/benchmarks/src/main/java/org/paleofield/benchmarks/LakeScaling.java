package org.paleofield.benchmarks;

import java.util.Optional;
import org.paleofield.benchmarks.suite.Part;
import org.paleofield.benchmarks.suite.Scaling;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreSettings;

/** How the cost of the multi-core model's default fit grows, on synthetic lakes whose cores all have ages of their own. */
final class LakeScaling {

    private LakeScaling() {}

    static Part tenfold(String name) {
        MultiCoreSettings settings = MultiCoreSettings.CALIBRATED.with(new SamplerSettings(1, 20, 20, false, 20, 1));
        return new Scaling(
                name,
                "216 lakes, 71 taxa, 4 cores of 138 samples; 40 iterations",
                (data, size) -> {
                    var lakes = new SyntheticLakes(size.of("taxa", 71), 1);
                    Table modern = lakes.modern(size.of("lakes", 216));
                    Table fossil =
                            lakes.fossil(size.of("cores", 4), size.of("samples", 138), 5, SyntheticLakes.Driver.NONE);
                    return () -> MultiCoreProblem.of(modern, fossil, Optional.empty(), settings, Monitor.silent())
                            .solve(Monitor.silent());
                },
                new Scaling.Dimension("samples", "10 (linear)"),
                new Scaling.Dimension("taxa", "10 (linear)"),
                new Scaling.Dimension("lakes", "10, and the cube of up to 1000 lakes for the shared error"),
                new Scaling.Dimension("cores", "100 (every core at every age), and 1000 to correlate them"));
    }
}
