package org.paleofield.core.model.spatial.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.prior.Ensemble;

/**
 * The ensemble's values that the data bear on, which are all that a sampler works with. They are ordered by cell; the
 * values of one cell form a block, and no likelihood couples two blocks.
 */
public final class Support {
    public final Ensemble ensemble;
    /** The ensemble's value at each position. */
    public final int[] values;
    /** The first position of each block, then the number of positions. */
    public final int[] starts;

    /** The positions of each variable that has any, ascending. */
    public final List<int[]> byVariable;

    public final double[] mean;
    /** M': by position and then member, the members minus their mean. */
    public final DMatrixRMaj deviations;

    private final int[] positions;
    private final int[] blockOf;

    public Support(Group group, Proxies proxies) {
        ensemble = group.ensemble();
        List<String> calibrated =
                group.responses().map(PresenceLikelihood::variables).orElse(List.of());
        values = Stream.of(
                        proxies.values().stream()
                                .map(value -> valueOf(
                                        value.datum().variable(), value.datum().cell())),
                        proxies.samples().stream().flatMap(sample -> calibrated.stream()
                                .map(name -> valueOf(name, sample.datum().cell()))),
                        proxies.sites().stream().flatMap(site -> site.proxy().variables().stream()
                                .map(name -> valueOf(name, site.cell()))))
                .flatMap(Function.identity())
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
        List<Field> fields = ensemble.fields().variables();
        deviations = Matrices.of(
                values.length,
                ensemble.memberCount(),
                (i, k) -> fields.get(ensemble.variableOf(values[i])).value(k, ensemble.cellOf(values[i])) - mean[i]);
        byVariable = IntStream.range(0, fields.size())
                .mapToObj(v -> IntStream.range(0, values.length)
                        .filter(i -> ensemble.variableOf(values[i]) == v)
                        .toArray())
                .filter(own -> own.length > 0)
                .toList();
    }

    public int size() {
        return values.length;
    }

    public int blocks() {
        return starts.length - 1;
    }

    public int blockOf(int position) {
        return blockOf[position];
    }

    /** The position of a variable in a cell that has data on it. */
    public int position(String variable, int cell) {
        return positions[valueOf(variable, cell)];
    }

    public int[] valuesAt(int[] some) {
        return Arrays.stream(some).map(position -> values[position]).toArray();
    }

    private int valueOf(String variable, int cell) {
        return ensemble.value(ensemble.indexOf(variable), cell);
    }
}
