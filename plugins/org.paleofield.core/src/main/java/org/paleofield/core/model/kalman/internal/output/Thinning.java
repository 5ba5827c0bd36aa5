package org.paleofield.core.model.kalman.internal.output;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.filter.Members;

/**
 * Turns each repeat's deviations into its share of the posterior's draws. They are the members themselves, or a random part of them,
 * or for a small ensemble random sums that have exactly the members' covariance. Their mean is always zero.
 */
final class Thinning {
    private static final int FEWEST_DRAWS = 100;
    private static final int MOST_DRAWS = 1000;

    /** Left to itself, the number of draws gives about this many numbers in all. */
    private static final double VALUES = 2e7;

    private final int[] kept;
    private final @Nullable DMatrixRMaj rotation;
    private final double factor;

    Thinning(int members, int repeats, int wantedEach, RandomStream random) {
        rotation = wantedEach >= 2 * members ? Members.rotation(members, wantedEach, random) : null;
        kept = Arrays.stream(random.permutation(members))
                .limit(wantedEach)
                .sorted()
                .toArray();
        // Each repeat's draws lose one degree of freedom to their mean, and the pooled variance allows for one in all.
        double each = count();
        factor = each == members ? 1 : Math.sqrt((each * repeats - 1) / (repeats * (each - 1)));
    }

    /** The draws that are wanted of each repeat. */
    static int wantedEach(Study study) {
        double values =
                (double) study.steps().count() * study.simulations().state().size();
        double all = study.settings().draws() > 0
                ? study.settings().draws()
                : Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, VALUES / values));
        return (int) Math.max(2, Math.ceil(all / study.settings().subsets().repeats()));
    }

    int count() {
        return rotation == null ? kept.length : rotation.numRows;
    }

    DMatrixRMaj apply(DMatrixRMaj deviations) {
        DMatrixRMaj draws = rotation == null
                ? Members.rows(deviations, kept, deviations.numCols)
                : Matrices.times(rotation, deviations);
        Members.centre(draws);
        CommonOps_DDRM.scale(factor, draws);
        return draws;
    }
}
