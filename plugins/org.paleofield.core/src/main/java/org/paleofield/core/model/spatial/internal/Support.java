package org.paleofield.core.model.spatial.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.transfer.internal.FittedResponses;

/**
 * The ensemble's values that the data bear on, which are all that a sampler works with. They are ordered by cell; the
 * values of one cell form a block, and no likelihood couples two blocks.
 */
final class Support {
    final Ensemble ensemble;
    /** The ensemble's value at each position. */
    final int[] values;
    /** The first position of each block, then the number of positions. */
    final int[] starts;

    final double[] mean;
    /** M': by position and then member, the members minus their mean. */
    final DMatrixRMaj deviations;

    private final int[] positions;
    private final int[] blockOf;

    Support(Group group, Proxies proxies) {
        ensemble = group.ensemble();
        List<String> calibrated =
                group.responses().map(FittedResponses::variables).orElse(List.of());
        values = Stream.concat(
                        proxies.values().stream()
                                .map(value -> valueOf(
                                        value.datum().variable(), value.datum().cell())),
                        proxies.samples().stream().flatMap(sample -> calibrated.stream()
                                .map(name -> valueOf(name, sample.datum().cell()))))
                .distinct()
                .sorted(Comparator.comparingInt(ensemble::cellOf).thenComparingInt(value -> value))
                .mapToInt(Integer::intValue)
                .toArray();
        starts = IntStream.rangeClosed(0, values.length)
                .filter(i ->
                        i == 0 || i == values.length || ensemble.cellOf(values[i]) != ensemble.cellOf(values[i - 1]))
                .toArray();
        positions = new int[ensemble.size()];
        blockOf = new int[values.length];
        for (int block = 0; block < blocks(); block++) {
            for (int i = starts[block]; i < starts[block + 1]; i++) {
                positions[values[i]] = i;
                blockOf[i] = block;
            }
        }
        mean = Sorting.gather(ensemble.mean(), values);
        double[][] members = ensemble.deviations();
        deviations = Matrices.of(values.length, members.length, (i, k) -> members[k][values[i]]);
    }

    int size() {
        return values.length;
    }

    int blocks() {
        return starts.length - 1;
    }

    int blockOf(int position) {
        return blockOf[position];
    }

    /** The position of a variable in a cell that has data on it. */
    int position(String variable, int cell) {
        return positions[valueOf(variable, cell)];
    }

    DMatrixRMaj restrict(Covariance covariance) {
        var matrix = new DMatrixRMaj(size(), size());
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j <= i; j++) {
                double entry = covariance.get(values[i], values[j]);
                matrix.unsafe_set(i, j, entry);
                matrix.unsafe_set(j, i, entry);
            }
        }
        return matrix;
    }

    private int valueOf(String variable, int cell) {
        return ensemble.value(ensemble.indexOf(variable), cell);
    }
}
