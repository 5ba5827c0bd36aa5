package org.paleofield.core.mcmc;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Check;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;

/**
 * Runs a model's chains side by side, round after round, until they have converged. Where the monitor has {@linkplain
 * Monitor#checkpoints checkpoints}, a run that was stopped goes on from them, and gives exactly the draws of an unbroken one.
 */
public final class Sampler {
    private static final int CHAINS_FOR_A_VERDICT = 4;

    private final Model model;
    private final SamplerSettings settings;
    private final Monitor monitor;
    private final Progress progress;
    private final List<ChainRun> runs;

    private Sampler(Model model, SamplerSettings settings, Monitor monitor) {
        this.model = model;
        this.settings = settings;
        this.monitor = monitor;
        progress = new Progress(monitor);
        runs = Parallel.map(settings.chains(), monitor, c -> new ChainRun(model, settings, c));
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
        monitor.checkpoints()
                .ifPresent(kept ->
                        Parallel.forEach(runs.size(), monitor, c -> runs.get(c).resume(kept)));
        // A chain is in a later round only if the earlier ones were found not to be enough.
        Round round = runs.stream()
                .map(ChainRun::round)
                .max(Comparator.comparingInt(Round::number))
                .orElseThrow();
        Posterior posterior = sample(round);
        while (settings.untilConverged()
                && !posterior.convergence().converged()
                && round.next(settings).isPresent()) {
            round = round.next(settings).orElseThrow();
            posterior = sample(round);
        }
        runs.forEach(ChainRun::finish);
        monitor.sampled("The sampler ran " + Text.count(runs.size(), "chain", "chains") + " from the seed "
                + settings.seed() + ", each for " + settings.warmUp() + " iterations of warm-up and " + round.total()
                + " more, and kept " + round.held() + " draws of each"
                + (round.thinning() > 1 ? " (one iteration in " + round.thinning() + ")." : "."));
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
                    "Each chain ran " + round.total() + " iterations. "
                            + (settings.untilConverged()
                                    ? "Raise the iteration limit or the warm-up, or check that the data and the prior agree."
                                    : "Draw more, or let the sampler run until it has converged.")));
        }
        return posterior;
    }

    private Posterior sample(Round round) {
        progress.begin(
                round.number() == 0 ? "Sampling" : "Not yet converged, sampling on",
                Math.max(
                        1,
                        runs.stream()
                                .mapToLong(run -> run.iterationsUntil(round))
                                .sum()));
        Parallel.forEach(runs.size(), monitor, c -> runs.get(c).runThrough(round, progress));
        return diagnose();
    }

    private Posterior diagnose() {
        progress.show("Checking convergence");
        List<float[]> rows = runs.stream().flatMap(run -> run.kept().stream()).toList();
        Posterior posterior = Posterior.of(model.name(), Draws.wrap(model.layout(), runs.size(), rows), monitor);
        Optional<String> unsettled = posterior.convergence().converged() ? model.unsettled() : Optional.empty();
        return unsettled
                .map(sentence -> posterior.withConvergence(new Convergence(false, "Not converged. " + sentence)))
                .orElse(posterior);
    }
}
