package org.paleofield.core.model.kalman.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.GaspariCohn;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.SiteEstimates;

/** R: the variances of the sources' errors, and if wanted what they share. */
public final class ProxyErrors {
    /**
     * A century of residuals measures a correlation to about 0.1, and hundreds of records have more pairs than that can fill. So
     * the measured correlation is shrunk by this factor, and tapered with distance.
     */
    private static final double SHRINK = 0.7;

    private static final double REACH_KM = 4000;
    private static final int MOST_TABULATED = 2500;

    private final Proxies proxies;
    private final boolean correlated;

    /** The lower triangle of the correlations, unless the sources are too many. */
    private final double[][] table;

    public ProxyErrors(Proxies proxies, boolean correlated) {
        this.proxies = proxies;
        this.correlated = correlated;
        int count = proxies.sources().size();
        table = new double[correlated && count <= MOST_TABULATED ? count : 0][];
        Arrays.setAll(
                table,
                a -> IntStream.range(0, a).mapToDouble(b -> correlation(a, b)).toArray());
    }

    public ProxyErrors independent() {
        return new ProxyErrors(proxies, false);
    }

    public boolean areCorrelated() {
        return correlated;
    }

    /** The mean of n values of a source has the variance R / n. */
    public double variance(Item item) {
        double sd = proxies.sources().get(item.source()).sd();
        return sd * sd / item.count();
    }

    /** Of two different items. Different values of one source are independent. */
    public double covariance(Item first, Item second) {
        int a = Math.max(first.source(), second.source());
        int b = Math.min(first.source(), second.source());
        // Values that average different years share little of their errors.
        if (!correlated
                || a == b
                || (first.width() != second.width() && proxies.estimates().isEmpty())) {
            return 0;
        }
        double correlation = table.length > 0 ? table[a][b] : correlation(a, b);
        return correlation == 0 ? 0 : correlation * Math.sqrt(variance(first) * variance(second));
    }

    private double correlation(int a, int b) {
        Source first = proxies.sources().get(a);
        Source second = proxies.sources().get(b);
        if (proxies.estimates().isPresent()) {
            SiteEstimates estimates = proxies.estimates().get();
            int variables = estimates.variables().size();
            return estimates.covariance(a / variables, a % variables, b / variables, b % variables)
                    / (first.sd() * second.sd());
        }
        if (first.residuals().length > 0) {
            double km = Grid.distanceKm(
                    first.probe().lat(),
                    first.probe().lon(),
                    second.probe().lat(),
                    second.probe().lon());
            return SHRINK * GaspariCohn.weight(km, REACH_KM) * Vectors.dot(first.residuals(), second.residuals());
        }
        return first.sample() == second.sample() ? (first.correlation() + second.correlation()) / 2 : 0;
    }
}
