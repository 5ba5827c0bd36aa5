package org.paleofield.core.model.spatial.internal.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;

/** Faults that show in the finished maps. */
public final class MapChecks {
    /** A map is suspect if it is this many times as uncertain as the members differ, in this share of its cells. */
    private static final double WIDE = 1.5;

    private static final double WIDE_SHARE = 0.1;

    private MapChecks() {}

    public static void raise(Group group, Posterior posterior, Monitor monitor) {
        warnOfNegativeAmounts(group.ensemble(), posterior.draws(), monitor);
        if (group.frame().isLinear()
                && posterior.layout().find("discrepancy_range" + group.suffix()).isEmpty()) {
            warnOfWideMaps(group.prior(), posterior, monitor);
        }
    }

    /**
     * On a fine grid the likelihood fixes little more than the fitted scale over the squared range, and both can come out far too
     * large. Proxies hide that; it shows where there are none.
     */
    private static void warnOfWideMaps(SpatialPrior prior, Posterior posterior, Monitor monitor) {
        if (!(prior.method() instanceof Shrinkage method && method.fitScale())) {
            return;
        }
        Ensemble ensemble = prior.ensemble();
        int[] offsets = ensemble.variables().stream()
                .mapToInt(posterior.layout()::offset)
                .toArray();
        double[] spread = ensemble.sd();
        double share = IntStream.range(0, spread.length)
                .map(i -> posterior
                                .diagnostics()
                                .at(offsets[ensemble.variableOf(i)] + ensemble.cellOf(i))
                                .filter(statistics -> statistics.sd() > WIDE * spread[i])
                                .isPresent()
                        ? 1
                        : 0)
                .average()
                .orElse(0);
        if (share > WIDE_SHARE) {
            monitor.raise(Finding.warning(
                    "wide-prior",
                    "In " + Text.percent(share) + " of the reconstructed values the standard deviation is over "
                            + Text.number(WIDE)
                            + " times the simulations' own. The covariance's fitted scale is probably too large, which also carries"
                            + " the proxies' anomalies too far.",
                    "Compare with distances=sphere or fit_scale=false in Build Shrinkage Covariance."));
        }
    }

    /** The model is Gaussian, and does not know by itself that precipitation stops at zero. */
    private static void warnOfNegativeAmounts(Ensemble ensemble, Draws draws, Monitor monitor) {
        for (Field field : ensemble.fields().variables()) {
            if (field.isAnomaly()
                    || Units.conversion(field.unit(), Units.MM_PER_YEAR).isEmpty()
                    || Arrays.stream(field.values()).anyMatch(value -> value < 0)) {
                continue;
            }
            long cells = IntStream.range(0, field.cells())
                    .filter(cell -> 20
                                    * Arrays.stream(draws.of(field.name(), cell))
                                            .filter(value -> value < 0)
                                            .count()
                            > draws.count())
                    .count();
            if (cells > 0) {
                monitor.raise(Finding.warning(
                        "negative-amount",
                        "The 90 % interval of " + field.name() + " reaches below zero in " + cells + " cells.",
                        "Reconstruct it on a root or log scale, or give it a lower bound of 0."));
            }
        }
    }
}
