package org.paleofield.core.model.spacetime.internal.path;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.data.Solver;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.model.spacetime.internal.output.RecordTraces;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;

/** The simulated-path model as the sampler driver sees it, for one run. */
final class PathModel implements Model {

    private final SpaceTimeSettings.Errors settings;
    private final Regression model;
    private final PathLayout layout;
    private final PathChain.Pilot pilot;
    private final RecordTraces traces;
    private final Monitor monitor;

    PathModel(Study study, Regression model, RandomStream random, Monitor monitor) {
        this.model = model;
        this.monitor = monitor;
        settings = study.settings().errors();
        layout = new PathLayout(study, model);
        pilot = PathChain.pilot(model, settings, random, monitor);
        traces = new RecordTraces(model.bins.records, "record_precision");
    }

    @Override
    public String name() {
        return Solver.NAME;
    }

    @Override
    public Layout layout() {
        return layout.layout();
    }

    @Override
    public Optional<String> unsettled() {
        return traces.unsettled(monitor);
    }

    @Override
    public Run start(int chain, RandomStream random) {
        return new Run(
                PathChain.start(model, settings, pilot, random, monitor), traces.trace(chain), random.child("report"));
    }

    /** Draws with no proxies, in which the scales are those of a fit: its skill is then not owed to having learnt them. */
    Draws withoutProxies(Draws fit, RandomStream random) {
        int offset = fit.layout().offset("large_scale_sd");
        return Draws.wrap(layout(), 1, Parallel.map(Solver.PRIOR_DRAWS, monitor, d -> {
            int draw = (int) ((long) d * fit.count() / Solver.PRIOR_DRAWS);
            double[] scales = IntStream.range(0, model.climate.medianScales().length)
                    .mapToDouble(i -> Math.log(fit.get(draw, offset + i)))
                    .toArray();
            return Vectors.toFloats(layout.draw(prior(scales, errorScales(fit, draw), random.child(d))));
        }));
    }

    private double[][] errorScales(Draws fit, int draw) {
        return IntStream.range(0, model.bins.kinds.size())
                .mapToObj(kind -> PathLayout.errorScales(fit, draw, kind))
                .toArray(double[][]::new);
    }

    PathLayout.State prior(double[] scales, double[][] errorScales, RandomStream random) {
        return new PathLayout.State(
                PathChain.scaled(random.normals(model.size), model.sds(scales)), scales, errorScales, random);
    }

    /** One chain. */
    final class Run implements Chain {
        private final PathChain chain;
        private final List<float[]> trace;
        private final RandomStream reporting;

        private Run(PathChain chain, List<float[]> trace, RandomStream reporting) {
            this.chain = chain;
            this.trace = trace;
            this.reporting = reporting;
        }

        @Override
        public void step() {
            chain.step(pilot, 0);
        }

        @Override
        public void warmUp(int iteration, int iterations) {
            chain.step(pilot, 1 / Math.sqrt(4.0 + iteration));
        }

        @Override
        public void checkpoint(ChainState saved) {
            saved.stream(reporting);
            saved.fillFloats(trace);
            chain.checkpoint(saved);
        }

        PathLayout.State current() {
            return new PathLayout.State(chain.coefficients(), chain.scales(), chain.errors.scales(), reporting);
        }

        @Override
        public double[] state() {
            trace.add(Vectors.toFloats(chain.errors.precisions));
            return layout.draw(current());
        }
    }
}
