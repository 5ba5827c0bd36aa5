package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The curvature of the joint log posterior without the walk, averaged over some positions. It only guides the sampler, so
 * an approximation costs speed and not accuracy.
 *
 * @param responses A, among the responses' coordinates
 * @param mixed B', by level and coordinate
 * @param levels the diagonal D among the levels
 */
record JointCurvature(DMatrixRMaj responses, DMatrixRMaj mixed, double[] levels) {
    static JointCurvature at(Group group, List<double[]> positions) {
        ResponsePrior prior = group.responsePrior();
        int size = prior.coordinates();
        int levels = group.chronology().levels();
        // Even a sample that says nothing is given a little, so that 1 / D stays finite.
        var sum = new JointCurvature(
                new DMatrixRMaj(size, size),
                new DMatrixRMaj(levels, size),
                Vectors.filled(levels, 1e-3 / (prior.optimumSd() * prior.optimumSd())));
        double[] blocks = new double[3 * size];
        double weight = 1.0 / positions.size();
        for (double[] position : positions) {
            var fisher = new FisherInformation(prior, position, weight, blocks);
            List<double[]> shared = fisher.addTraining(group.modern());
            for (Group.Observation observation : group.fossil()) {
                int level = observation.level();
                double x = observation.base() + position[size + level];
                FisherInformation.Terms terms = fisher.add(observation.sample().counted(), x, 1);
                shared.add(terms.shared());
                sum.levels[level] +=
                        terms.own() + weight * group.historyPrior().range().curvature(x);
                for (int a = 0; a < size; a++) {
                    sum.mixed.data[level * size + a] += terms.mixed()[a];
                }
            }
            var rows = new DMatrixRMaj(shared.toArray(double[][]::new));
            CommonOps_DDRM.subtractEquals(sum.responses, Matrices.transposeTimes(rows, rows));
        }
        for (int k = 0; k < blocks.length; k++) {
            sum.responses.add(k / 3, k / 9 * 3 + k % 3, blocks[k]);
        }
        return sum;
    }
}
