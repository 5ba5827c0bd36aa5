package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** The multi-core model beside Stan, in the spatio-temporal mode with the default priors. */
final class LakeComparison implements Comparison.Case {
    private final Table modern;
    private final Table fossil;
    private final MultiCoreSettings settings;
    private final LakeStanData data;
    private final int warmUp;
    private final int draws;

    private LakeComparison(Table modern, Table fossil, MultiCoreSettings settings, int warmUp, int draws) {
        this.modern = modern;
        this.fossil = fossil;
        this.settings = settings;
        this.warmUp = warmUp;
        this.draws = draws;
        TrainingSet training =
                TrainingSet.read(modern, List.of(), Monitor.silent()).get(0);
        data = new LakeStanData(training, Cores.read(fossil, training, Monitor.silent()));
    }

    /** The joint fit, of synthetic lakes: the real ones have several modes, and would take Stan hours. */
    static LakeComparison joint(int taxa, int training, int samples) {
        var lakes = new SyntheticLakes(taxa, 1);
        MultiCoreSettings usual = MultiCoreSettings.RECOMMENDED;
        return new LakeComparison(
                lakes.modern(training),
                lakes.fossil(3, samples, 5, SyntheticLakes.Driver.NONE),
                usual.with(Fit.JOINT).with(usual.sampler().fixed(1000)),
                250,
                350);
    }

    /** The default fit's first stage, on every third training sample to keep Stan's run short. */
    static LakeComparison responses(Path folder) {
        return new LakeComparison(
                ProxyReader.read(folder.resolve("modern.csv"), ProxyOptions.AUTOMATIC, Monitor.silent())
                        .where(row -> row % 3 == 0),
                ProxyReader.read(folder.resolve("fossil.csv"), ProxyOptions.AUTOMATIC, Monitor.silent()),
                // Without the cores, the chains are half as long as this.
                MultiCoreSettings.RECOMMENDED.with(new SamplerSettings(4, 400, 1000, false, 1000, 1)),
                200,
                250);
    }

    @Override
    public Posterior solve(Monitor monitor) {
        MultiCoreProblem problem = MultiCoreProblem.of(modern, fossil, Optional.empty(), settings, monitor);
        return settings.fit() == Fit.JOINT ? problem.solve(monitor) : problem.solveWithout(new BitSet(), 1, monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Draws ours = posterior.draws();
        Map<String, double[]> quantities = new LinkedHashMap<>();
        for (String name : List.of("peak", "optimum", "tolerance")) {
            for (int j = 0; j < data.training().taxa().size(); j++) {
                quantities.put(name + "[" + (j + 1) + "]", ours.of(name, j));
            }
        }
        if (settings.fit() == Fit.JOINT) {
            List.of("kappa", "sill", "range", "nugget").forEach(name -> quantities.put(name + "[1]", ours.of(name, 0)));
            int ages = Core.union(data.cores()).length;
            List<LakeStanData.Level> levels = data.levels();
            for (int i = 0; i < levels.size(); i++) {
                LakeStanData.Level level = levels.get(i);
                quantities.put(
                        "level[" + (i + 1) + "]",
                        ours.of(data.training().variable(), level.core() * ages + level.age()));
            }
        }
        return quantities;
    }

    /** Stan starts at the priors' centres, as its own wide starts would find far modes. */
    @Override
    public Stan stan() {
        Map<String, Object> values = data.values();
        boolean joint = settings.fit() == Fit.JOINT;
        values.putAll(Map.of("fit_responses", 1, "fit_histories", joint ? 1 : 0, "hold_precision", 0, "centred", 1));
        int taxa = data.training().taxa().size();
        ResponsePrior prior = ResponsePrior.derived(data.training());
        Map<String, Object> start = new HashMap<>(Map.of(
                "peak", Collections.nCopies(taxa, 2),
                "optimum", prior.centres(),
                "tolerance", Collections.nCopies(taxa, 9 * prior.toleranceScale())));
        if (joint) {
            start.put("kappa", List.of(Objects.requireNonNull(values.get("kappa_scale"))));
            start.put("range", List.of(Objects.requireNonNull(values.get("range_mean"))));
            start.put("log_nugget", List.of(-3));
        }
        return Stan.of("multi-core.stan", values).withLengths(warmUp, draws).withStart(start, 0.5);
    }
}
