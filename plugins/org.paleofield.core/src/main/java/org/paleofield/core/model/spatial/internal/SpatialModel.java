package org.paleofield.core.model.spatial.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.output.DataChecks;
import org.paleofield.core.model.spatial.internal.output.GroupFit;
import org.paleofield.core.model.spatial.internal.output.MapChecks;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.sampler.GroupChain;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;

/** The groups' independent models as one, for the driver. A draw holds every group's maps, then every group's parameters. */
public final class SpatialModel implements Model {
    public static final String NAME = "Spatial BHM";
    static final int MOST_PRIOR_DRAWS = 2000;

    private final List<GroupModel> groups;
    private final Layout layout;

    private SpatialModel(List<GroupModel> groups) {
        this.groups = groups;
        layout = Layout.of(
                groups.get(0).data.group.ensemble().grid(),
                Stream.concat(
                                groups.stream().flatMap(group -> group.fields().stream()),
                                groups.stream().flatMap(group -> group.parameters().stream()))
                        .toList());
    }

    public static Posterior solve(List<Group> groups, Proxies proxies, SpatialSettings settings, Monitor monitor) {
        SpatialMemory.of(groups, proxies, settings).require(monitor);
        monitor.progress(0, "Preparing the sampler");
        List<GroupData> data = groups.stream()
                .map(group -> new GroupData(group, proxies, settings))
                .toList();
        var model = new SpatialModel(
                data.stream().map(own -> new GroupModel(own, monitor)).toList());
        Posterior posterior = Sampler.run(model, settings.sampler(), monitor.part(0.05, 1));
        List<GroupFit> fits =
                data.stream().map(own -> new GroupFit(own, posterior)).toList();
        DataChecks.raise(fits, monitor);
        groups.forEach(group -> MapChecks.raise(group, posterior, monitor));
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
                .mapToObj(g -> groups.get(g).sampler.start(random.child(g)))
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
            public void checkpoint(ChainState saved) {
                saved.stream(random);
                chains.forEach(group -> group.checkpoint(saved));
            }

            @Override
            public double[] state() {
                double[][] pieces = new double[2 * groups.size()][];
                for (int g = 0; g < groups.size(); g++) {
                    FieldDraw draw = chains.get(g).drawField();
                    pieces[g] = groups.get(g).maps(draw.field());
                    pieces[groups.size() + g] = groups.get(g).parameters(chains.get(g), draw, random);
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
