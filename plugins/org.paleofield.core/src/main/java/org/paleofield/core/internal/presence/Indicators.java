package org.paleofield.core.internal.presence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.transfer.ResponseSettings;

/**
 * Decides which taxa of a sample enter its likelihood. The preselection takes the taxa present from the narrowest niche to
 * the widest, and passes over one whose niche is close to that of one already taken, as the two would tell the same thing twice.
 * A niche is the mean and covariance of the modern climates where the taxon is present.
 */
public final class Indicators {
    /** Added to a niche's variances, as a share of the calibration's, so that a taxon at one site has one too. */
    private static final double RIDGE = 1e-6;

    private final int taxa;
    private final boolean absences;
    private final int[] narrowestFirst;
    /** For each taxon, those that are close to it. */
    private final List<BitSet> close;

    /** The taxa that count as present, and those that count as absent. */
    public record Evidence(BitSet present, BitSet absent) {}

    public Indicators(Presences calibration, ResponseSettings settings) {
        taxa = calibration.taxa().size();
        absences = settings.absences();
        if (settings.preselection() == 0) {
            narrowestFirst = IntStream.range(0, taxa).toArray();
            close = Collections.nCopies(taxa, new BitSet());
            return;
        }
        List<Niche> niches =
                IntStream.range(0, taxa).mapToObj(t -> niche(calibration, t)).toList();
        narrowestFirst = Sorting.order(niches.stream()
                .mapToDouble(niche -> Cholesky.of(niche.covariance).logDeterminant())
                .toArray());
        close = niches.stream()
                .map(niche -> {
                    var near = new BitSet();
                    IntStream.range(0, taxa)
                            .filter(t -> niche.distanceTo(niches.get(t)) < settings.preselection())
                            .forEach(near::set);
                    return near;
                })
                .toList();
    }

    public Evidence of(BitSet present) {
        var taken = new BitSet();
        for (int taxon : narrowestFirst) {
            if (present.get(taxon) && !close.get(taxon).intersects(taken)) {
                taken.set(taxon);
            }
        }
        var absent = new BitSet();
        if (absences) {
            absent.set(0, taxa);
            absent.andNot(present);
        }
        return new Evidence(taken, absent);
    }

    private static Niche niche(Presences calibration, int taxon) {
        Presences where = calibration.where(s -> calibration.present().get(s).get(taxon));
        Presences samples = where.size() == 0 ? calibration : where;
        int n = calibration.variables().size();
        double[] mean = IntStream.range(0, n)
                .mapToDouble(v -> Moments.mean(samples.values(v)))
                .toArray();
        return new Niche(
                mean,
                Matrices.of(
                        n,
                        n,
                        (a, b) -> Arrays.stream(samples.climate())
                                                .mapToDouble(c -> (c[a] - mean[a]) * (c[b] - mean[b]))
                                                .sum()
                                        / samples.size()
                                + (a == b ? RIDGE * Moments.variance(calibration.values(a)) : 0)));
    }

    private record Niche(double[] mean, DMatrixRMaj covariance) {
        /** The Mahalanobis distance between the means, under the average covariance. */
        double distanceTo(Niche other) {
            double[] offset = mean.clone();
            Vectors.addScaled(offset, -1, other.mean);
            var pooled = Matrices.of(
                    mean.length, mean.length, (a, b) -> (covariance.get(a, b) + other.covariance.get(a, b)) / 2);
            return Math.sqrt(Vectors.dot(offset, Cholesky.of(pooled).solve(offset)));
        }
    }
}
