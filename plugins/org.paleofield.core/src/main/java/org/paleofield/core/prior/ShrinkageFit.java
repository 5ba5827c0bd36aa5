package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.matern.MaskedGrid;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.BoundedSearch;
import org.paleofield.core.prior.internal.PriorMemory;

/**
 * Fits the shrinkage covariance by maximum likelihood to one member, with the mean, D and R from the others. The ranges and
 * anisotropies are searched; alpha, which needs no new factorisation, and the scale are profiled out.
 */
final class ShrinkageFit {
    private static final double SHORTEST_RANGE = 0.5;
    /** In lengths of the grid's longer side; beyond it the likelihood is flat and Phi close to singular. */
    private static final double LONGEST_RANGE = 3;

    private static final double LEAST_ANGLE = Math.toRadians(2);

    private static final int EVALUATIONS_PER_PARAMETER = 200;

    private final Ensemble ensemble;
    private final Shrinkage method;
    private final MaternGrid grid;
    /** The values of each variable. */
    private final List<int[]> values;

    private final List<MaskedGrid> masks;

    ShrinkageFit(Ensemble ensemble, Shrinkage method) {
        this.ensemble = ensemble;
        this.method = method;
        grid = new MaternGrid(ensemble.grid());
        values = IntStream.range(0, ensemble.variables().size())
                .mapToObj(v -> IntStream.range(0, ensemble.size())
                        .filter(i -> ensemble.variableOf(i) == v)
                        .toArray())
                .toList();
        masks = values.stream()
                .map(own -> new MaskedGrid(
                        grid, Arrays.stream(own).map(ensemble::cellOf).toArray()))
                .toList();
    }

    /** The bytes that one member's fit holds: the other members as fields and vectors, their factor, its columns here, and as much again for the gaps between such arrays. */
    double bytesPerMember() {
        int members = ensemble.memberCount();
        double searching = (double) members * ensemble.size()
                + masks.stream()
                        .mapToDouble(mask -> mask.workspace(members))
                        .max()
                        .orElse(0);
        return Math.max(
                Double.BYTES * searching,
                PriorMemory.ensemble(ensemble) + 3.0 * Double.BYTES * members * ensemble.size());
    }

    ShrinkageSet toMember(int member, Monitor monitor) {
        var likelihood = new Likelihood(member);
        double side =
                Math.max(4, Math.max(ensemble.grid().rows(), ensemble.grid().columns()));
        double[] start = point(side / 2, Math.PI / 4);
        BoundedSearch.Result best = new BoundedSearch(
                        point(SHORTEST_RANGE, LEAST_ANGLE),
                        point(LONGEST_RANGE * side, Math.PI / 2 - LEAST_ANGLE),
                        0.3,
                        1e-3,
                        EVALUATIONS_PER_PARAMETER * start.length)
                .minimise(
                        point -> {
                            monitor.checkCancelled();
                            return likelihood.at(point).deviance();
                        },
                        start);
        if (!best.finished()) {
            monitor.raise(Finding.note(
                    "fit-stopped",
                    "The covariance fit to " + ensemble.memberNames().get(member)
                            + " stopped early, and keeps its best parameters so far."));
        }
        return likelihood.at(best.point()).set();
    }

    /** The logarithm of the range, then the anisotropy, for each variable. */
    private double[] point(double range, double anisotropy) {
        return IntStream.range(0, 2 * values.size())
                .mapToDouble(i -> i % 2 == 0 ? Math.log(range) : anisotropy)
                .toArray();
    }

    /** One member's likelihood. */
    private final class Likelihood {
        /** For each variable, by value: the columns of U', and last the member's deviation divided by D. */
        private final List<DMatrixRMaj> vectors;

        Likelihood(int member) {
            var heldOut = HeldOutMember.of(ensemble, member, method.smoothVariances());
            vectors = values.stream().map(heldOut::columns).toList();
        }

        Profile at(double[] point) {
            List<Double> ranges = IntStream.range(0, values.size())
                    .mapToObj(v -> Math.exp(point[2 * v]))
                    .toList();
            List<Double> anisotropies = IntStream.range(0, values.size())
                    .mapToObj(v -> point[2 * v + 1])
                    .toList();
            var gram = new DMatrixRMaj(ensemble.memberCount(), ensemble.memberCount());
            double deviance = 0;
            for (int v = 0; v < values.size(); v++) {
                MaskedGrid.Forms forms =
                        masks.get(v).forms(grid.matern(ranges.get(v), anisotropies.get(v)), vectors.get(v));
                CommonOps_DDRM.addEquals(gram, forms.gram());
                deviance += forms.logDeterminant();
            }
            double logit = Mixture.bestLogit(x -> mixture(gram, x).deviance());
            Mixture mixture = mixture(gram, logit);
            return new Profile(
                    deviance + mixture.deviance(),
                    new ShrinkageSet(1 / (1 + Math.exp(-logit)), mixture.scale(), ranges, anisotropies));
        }

        private Mixture mixture(DMatrixRMaj gram, double logit) {
            return Mixture.of(
                    gram, logit, ensemble.size(), method.fitScale() ? OptionalDouble.empty() : OptionalDouble.of(1));
        }
    }

    /** The best set with some ranges and anisotropies, and minus twice its log likelihood, up to a constant. */
    private record Profile(double deviance, ShrinkageSet set) {}
}
