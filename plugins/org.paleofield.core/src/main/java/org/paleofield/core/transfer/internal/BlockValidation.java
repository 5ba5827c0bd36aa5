package org.paleofield.core.transfer.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Basis;
import org.paleofield.core.internal.presence.Cases;
import org.paleofield.core.internal.presence.Design;
import org.paleofield.core.internal.presence.Indicators;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.internal.presence.TaxonRegression;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.transfer.ResponseSettings;

/**
 * Reconstructs every modern sample from response functions fitted without its block, and chooses the likelihood's power
 * so that 90 % intervals cover 90 %. Each fold is scored with the power that the other folds choose.
 */
final class BlockValidation {
    /** Candidate i is the power 2^(-i/2), so that squaring leads from one to the next but one. */
    private static final int CANDIDATES = 12;

    private static final double NOMINAL = 0.9;

    private final Presences calibration;
    private final ResponseSettings settings;
    private final Monitor monitor;
    private final List<Fold> split;

    BlockValidation(Presences calibration, ResponseSettings settings, Monitor monitor) {
        this.calibration = calibration;
        this.settings = settings;
        this.monitor = monitor;
        Splitter blocks = Splitter.byBlock(
                calibration.lats(), calibration.lons(), settings.blockDegrees(), settings.blockDegrees());
        if (blocks.units() < 2) {
            throw new InputException(
                    "All modern samples lie in one block of " + Text.number(settings.blockDegrees())
                            + " degrees, so none can be held out.",
                    "Make the setting 'block_size' smaller.");
        }
        split = blocks.dealt(settings.folds(), RandomStream.of(settings.seed()).child("blocks"));
    }

    /** The modes, fitted to all samples, only start each fold's Newton steps. */
    HeldOut run(Basis basis, double[][] modes) {
        int count = split.size();
        List<Refit> folds = Parallel.map(
                count, monitor.part(0, 0.3), "Fitting without each fold of blocks", f -> fit(f, basis, modes));
        List<double[]> covered = settings.power().isPresent()
                ? List.of()
                : Parallel.map(
                        count, monitor.part(0.3, 0.8), "Choosing the likelihood's power", f -> covered(folds.get(f)));
        var result = HeldOut.blank(calibration, power(folds, covered, -1));
        Parallel.forEach(count, monitor, f -> {
            Refit fold = folds.get(f);
            ClimateLattice lattice = lattice(fold);
            double power = power(folds, covered, f);
            for (int s : fold.samples) {
                result.record(
                        s,
                        lattice.marginals(weights(lattice, fold, s, power)),
                        calibration.climate()[s]);
            }
        });
        return result;
    }

    private Refit fit(int fold, Basis basis, double[][] modes) {
        Presences training = calibration.where(split.get(fold).keeps());
        var design = new Design(training, basis);
        double[][] coefficients = IntStream.range(0, modes.length)
                .mapToObj(t -> {
                    monitor.checkCancelled();
                    return new TaxonRegression(design, training, t)
                            .laplace(modes[t], Cases.NONE)
                            .mode();
                })
                .toArray(double[][]::new);
        return new Refit(split.get(fold).scored(), basis, coefficients, new Indicators(training, settings));
    }

    private ClimateLattice lattice(Refit fold) {
        return new ClimateLattice(calibration, fold.basis, fold.coefficients, settings.margin());
    }

    private double[] weights(ClimateLattice lattice, Refit fold, int sample, double power) {
        monitor.checkCancelled();
        return lattice.weights(fold.indicators.of(calibration.present().get(sample)), power);
    }

    /** For each candidate power, how many of the fold's samples are covered, averaged over the variables. */
    private double[] covered(Refit fold) {
        ClimateLattice lattice = lattice(fold);
        double[] covered = new double[CANDIDATES];
        for (int s : fold.samples) {
            for (int weakest = CANDIDATES - 2; weakest < CANDIDATES; weakest++) {
                double[] weights = weights(lattice, fold, s, candidate(weakest));
                for (int i = weakest; i >= 0; i -= 2) {
                    List<Marginal> marginals = lattice.marginals(weights);
                    for (int v = 0; v < marginals.size(); v++) {
                        boolean inside =
                                Math.abs(marginals.get(v).cumulative(calibration.climate()[s][v]) - 0.5) <= NOMINAL / 2;
                        covered[i] += inside ? 1.0 / marginals.size() : 0;
                    }
                    for (int node = 0; node < weights.length; node++) {
                        // Flushed before it turns subnormal, which is slow.
                        weights[node] = weights[node] < 1e-100 ? 0 : weights[node] * weights[node];
                    }
                }
            }
        }
        return covered;
    }

    /** The largest power at which the folds other than the given one reach the nominal coverage, by interpolation. */
    private double power(List<Refit> folds, List<double[]> covered, int without) {
        if (settings.power().isPresent()) {
            return settings.power().getAsDouble();
        }
        int[] others =
                IntStream.range(0, folds.size()).filter(f -> f != without).toArray();
        double samples =
                Arrays.stream(others).map(f -> folds.get(f).samples.length).sum();
        double[] coverage = new double[CANDIDATES];
        Arrays.stream(others).forEach(f -> Vectors.addScaled(coverage, 1 / samples, covered.get(f)));
        for (int i = 0; i < CANDIDATES; i++) {
            if (coverage[i] >= NOMINAL) {
                return i == 0 ? 1 : candidate(i - (coverage[i] - NOMINAL) / (coverage[i] - coverage[i - 1]));
            }
        }
        return candidate(Sorting.order(coverage)[CANDIDATES - 1]);
    }

    private static double candidate(double index) {
        return Math.pow(2, -index / 2);
    }

    private record Refit(int[] samples, Basis basis, double[][] coefficients, Indicators indicators) {}
}
