package org.paleofield.core.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;

/**
 * Runs a model's chains side by side until they have converged. Each further round adds half as many draws again; once
 * twice the draws are held, every second one is dropped and the chains are thinned from then on, so memory stays bounded.
 */
public final class Sampler {
    /** States completed at a time. */
    private static final int BLOCK = 50;

    private static final int CHAINS_FOR_A_VERDICT = 4;

    private final Model model;
    private final SamplerSettings settings;
    private final Monitor monitor;
    private final Progress progress;
    private final List<Run> runs;
    private int thinning = 1;
    private long iterations;

    private Sampler(Model model, SamplerSettings settings, Monitor monitor) {
        this.model = model;
        this.settings = settings;
        this.monitor = monitor;
        progress = new Progress(monitor);
        RandomStream random = RandomStream.of(settings.seed()).child("chains");
        runs = Parallel.map(
                settings.chains(),
                monitor,
                c -> new Run(
                        model.start(c, random.child(c).child("chain")),
                        random.child(c).child("completion"),
                        new ArrayList<>()));
    }

    /** Samples the model. If the result has not converged, it says so and the monitor is warned. */
    public static Posterior run(Model model, SamplerSettings settings, Monitor monitor) {
        requireMemory(model.layout(), settings);
        LinearAlgebra.warnIfSlow(monitor);
        return new Sampler(model, settings, monitor).run();
    }

    /** Refuses draws that cannot fit. A model with a slow set-up calls this before it. */
    public static void requireMemory(Layout layout, SamplerSettings settings) {
        long draws = settings.chains() * settings.mostKept();
        Memory.require(
                (double) Float.BYTES * draws * layout.size(),
                "Keeping up to " + draws + " draws of " + layout.size() + " values",
                "the number of draws or the grid");
    }

    private Posterior run() {
        progress.begin("Sampling", (long) settings.chains() * (settings.warmUp() + settings.draws()));
        Parallel.forEach(runs.size(), monitor, c -> {
            for (int i = 0; i < settings.warmUp(); i++) {
                runs.get(c).chain.warmUp(i, settings.warmUp());
                progress.tick();
            }
            keep(runs.get(c), settings.draws());
        });
        iterations = settings.draws();
        Posterior posterior = diagnose();
        while (settings.untilConverged() && !posterior.convergence().converged() && extend()) {
            posterior = diagnose();
        }
        monitor.progress(1, "Sampled");
        if (runs.size() < CHAINS_FOR_A_VERDICT && posterior.convergence().converged()) {
            String explanation = "Not converged. That takes four chains, as fewer can miss a mode, and this run had "
                    + runs.size() + ".";
            monitor.raise(Check.CONVERGENCE.failed(explanation, "Use four chains."));
            return posterior.withConvergence(new Convergence(false, explanation));
        }
        if (!posterior.convergence().converged()) {
            monitor.raise(Check.CONVERGENCE.failed(
                    posterior.convergence().explanation(),
                    "Each chain ran " + iterations + " iterations. "
                            + (settings.untilConverged()
                                    ? "Raise the iteration limit or the warm-up, or check that the data and the prior agree."
                                    : "Draw more, or let the sampler run until it has converged.")));
        }
        return posterior;
    }

    /** Samples one more round, unless the limit leaves no room for it. */
    private boolean extend() {
        int most = (int) settings.mostKept();
        boolean full = runs.get(0).kept.size() >= most;
        long room = (settings.maxIterations() - iterations) / (full ? 2 * thinning : thinning);
        if (room < 1) {
            return false;
        }
        if (full) {
            runs.forEach(Run::dropEverySecond);
            thinning *= 2;
        }
        int more =
                (int) Math.min(room, Math.min(most / 4, most - runs.get(0).kept.size()));
        progress.begin("Not yet converged, sampling on", (long) runs.size() * more * thinning);
        Parallel.forEach(runs.size(), monitor, c -> keep(runs.get(c), more));
        iterations += (long) more * thinning;
        return true;
    }

    private void keep(Run run, int draws) {
        List<double[]> block = new ArrayList<>();
        for (int d = 1; d <= draws; d++) {
            for (int i = 0; i < thinning; i++) {
                run.chain.step();
                progress.tick();
            }
            block.add(run.chain.state());
            if (block.size() == BLOCK || d == draws) {
                run.kept.addAll(model.complete(block, run.completion));
                block = new ArrayList<>();
            }
        }
    }

    private Posterior diagnose() {
        progress.show("Checking convergence");
        List<float[]> rows = runs.stream().flatMap(run -> run.kept.stream()).toList();
        Posterior posterior = Posterior.of(model.name(), Draws.wrap(model.layout(), runs.size(), rows), monitor);
        Optional<String> unsettled = posterior.convergence().converged() ? model.unsettled() : Optional.empty();
        return unsettled
                .map(sentence -> posterior.withConvergence(new Convergence(false, "Not converged. " + sentence)))
                .orElse(posterior);
    }

    private record Run(Chain chain, RandomStream completion, List<float[]> kept) {
        void dropEverySecond() {
            List<float[]> halved = IntStream.range(0, kept.size() / 2)
                    .mapToObj(i -> kept.get(2 * i + 1))
                    .toList();
            kept.clear();
            kept.addAll(halved);
        }
    }
}
