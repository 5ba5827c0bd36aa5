package org.paleofield.core.model.spatial.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.output.MapChecks;
import org.paleofield.core.model.spatial.internal.sampler.GroupChain;
import org.paleofield.core.model.spatial.internal.sampler.GroupSampler;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;

/** The groups' independent models as one, for the driver. A draw holds every group's maps, then every group's parameters. */
public final class SpatialModel implements Model {
    public static final String NAME = "Spatial BHM";
    static final int MOST_PRIOR_DRAWS = 2000;

    private final List<GroupModel> groups;
    private final Layout layout;
    private final List<GroupSampler> samplers;

    private SpatialModel(List<GroupModel> groups, Monitor monitor) {
        this.groups = groups;
        layout = Layout.of(
                groups.get(0).group.ensemble().grid(),
                Stream.concat(
                                groups.stream().flatMap(group -> group.fields().stream()),
                                groups.stream().flatMap(group -> group.parameters().stream()))
                        .toList());
        samplers = groups.stream().map(group -> group.sampler(monitor)).toList();
    }

    public static Posterior solve(List<Group> groups, Proxies proxies, SpatialSettings settings, Monitor monitor) {
        SpatialMemory.of(groups, proxies, settings).require(monitor);
        monitor.progress(0, "Preparing the sampler");
        var model = new SpatialModel(
                groups.stream()
                        .map(group -> new GroupModel(group, proxies, settings))
                        .toList(),
                monitor);
        Posterior posterior = Sampler.run(model, settings.sampler(), monitor.part(0.05, 1));
        model.groups.forEach(group -> group.warnOfOverconfidentRecords(posterior.draws(), monitor));
        groups.forEach(group -> MapChecks.raise(group.prior(), posterior, monitor));
        return posterior.withPrior(model.priorDraws(
                Math.min(MOST_PRIOR_DRAWS, posterior.draws().count()),
                settings.sampler().seed(),
                monitor));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        List<GroupChain> chains = IntStream.range(0, groups.size())
                .mapToObj(g -> samplers.get(g).start(random.child(g)))
                .toList();
        return new Chain() {
            @Override
            public void step() {
                chains.forEach(GroupChain::step);
            }

            @Override
            public void warmUp(int iteration, int iterations) {
                chains.forEach(GroupChain::warmUp);
            }

            @Override
            public double[] state() {
                double[][] pieces = new double[2 * groups.size()][];
                for (int g = 0; g < groups.size(); g++) {
                    pieces[g] = groups.get(g).maps(chains.get(g).drawField());
                    pieces[groups.size() + g] = groups.get(g).parameters(chains.get(g), random);
                }
                return Vectors.concat(pieces);
            }
        };
    }

    private Draws priorDraws(int count, long seed, Monitor monitor) {
        RandomStream streams = RandomStream.of(seed).child("prior");
        return Draws.wrap(
                Layout.of(layout.grid().orElseThrow(), layout.fields()), 1, Parallel.map(count, monitor, d -> {
                    RandomStream random = streams.child(d);
                    return Vectors.toFloats(Vectors.concat(groups.stream()
                            .map(group -> group.priorMaps(random))
                            .toArray(double[][]::new)));
                }));
    }
}
