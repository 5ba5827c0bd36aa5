package org.paleofield.core.transfer.internal.forward;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.assemblage.WithheldDistances;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * How a sample's error grows with its distance d from the training set. Up to the limit, the growth is that of the
 * withheld samples. Beyond it too few of them can tell, and the error is taken to grow in proportion:
 *
 * <pre>w = sqrt(1 + growth (min(d, limit) - typical)) max(1, d / limit),   and 1 below the typical distance</pre>
 */
record Widening(double typical, double limit, double growth) implements Storable {
    /** The variance at the limit is at most so many times the typical one, whatever a few samples suggest. */
    private static final double MOST_AT_LIMIT = 4;

    /** The residuals are of all training samples, by sample and variable, and whitened. */
    static Widening fit(WithheldDistances withheld, DMatrixRMaj residuals) {
        var flat = new Widening(Math.min(withheld.limit(), Sorting.median(withheld.distances())), withheld.limit(), 0);
        double[] excess = Arrays.stream(withheld.distances()).map(flat::excess).toArray();
        double[] squares = Arrays.stream(withheld.rows())
                .mapToDouble(row -> Math.pow(Moments.rootMeanSquare(Matrices.row(residuals, row)), 2))
                .toArray();
        double mean = Moments.mean(excess);
        double[] centred = Arrays.stream(excess).map(x -> x - mean).toArray();
        double slope = Vectors.dot(centred, squares) / Vectors.dot(centred, centred);
        double base = Moments.mean(squares) - slope * mean;
        double most = (MOST_AT_LIMIT - 1) / flat.excess(flat.limit);
        return slope > 0
                ? new Widening(flat.typical, flat.limit, base > 0 ? Math.min(most, slope / base) : most)
                : flat;
    }

    double at(double distance) {
        return Math.sqrt(learnt(distance)) * Math.max(1, distance / limit);
    }

    /** The factor on the variance that the withheld samples show. */
    double learnt(double distance) {
        return 1 + growth * excess(distance);
    }

    private double excess(double distance) {
        return Math.max(0, Math.min(distance, limit) - typical);
    }

    @Override
    public Parts toParts() {
        return Parts.of("widening", 1)
                .with("typical", typical)
                .with("limit", limit)
                .with("growth", growth);
    }

    static Widening fromParts(Parts parts) {
        return new Widening(
                parts.expect("widening", 1).number("typical"), parts.number("limit"), parts.number("growth"));
    }
}
