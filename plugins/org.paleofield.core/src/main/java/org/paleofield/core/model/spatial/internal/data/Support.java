package org.paleofield.core.model.spatial.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.Ensemble;

/**
 * The ensemble's values that the data bear on, which are all that a sampler works with. They are ordered by cell; the
 * values of one cell form a block, and no likelihood couples two blocks. A kind of proxy with shared errors sees the field plus those errors, so it has
 * positions of its own.
 */
public final class Support {
    public final Ensemble ensemble;

    /** What tells the group's parameters from the others'. */
    final String suffix;

    /** The ensemble's value at each position. */
    public final int[] values;
    /** The first position of each block, then the number of positions. */
    public final int[] starts;

    /** The positions of each variable that has any, ascending. */
    public final List<int[]> byVariable;

    public final double[] mean;
    /** M': by position and then member, the members minus their mean. */
    public final DMatrixRMaj deviations;

    /** The kind of proxy at each position; OTHER for all kinds that share no errors. */
    public final ProxyKind[] kinds;

    private final boolean sharedErrors;
    private final Map<Slot, Integer> positions = new HashMap<>();
    private final int[] blockOf;

    private record Slot(int value, ProxyKind kind) {}

    public Support(Group group, Proxies proxies, SpatialSettings settings) {
        sharedErrors = settings.errors().areShared();
        ensemble = group.ensemble();
        suffix = group.suffix();
        List<String> calibrated =
                group.responses().map(PresenceLikelihood::variables).orElse(List.of());
        List<Slot> slots = Stream.of(
                        proxies.values().stream()
                                .map(value -> slot(
                                        value.kind(),
                                        value.datum().variable(),
                                        value.datum().cell())),
                        proxies.samples().stream().flatMap(sample -> calibrated.stream()
                                .map(name -> slot(
                                        ProxyKind.PRESENCES,
                                        name,
                                        sample.datum().cell()))),
                        proxies.sites().stream().flatMap(site -> site.proxy().variables().stream()
                                .map(name -> slot(ProxyKind.OTHER, name, site.cell()))))
                .flatMap(Function.identity())
                .distinct()
                .sorted(Comparator.<Slot>comparingInt(slot -> ensemble.cellOf(slot.value))
                        .thenComparingInt(Slot::value)
                        .thenComparing(Slot::kind))
                .toList();
        values = slots.stream().mapToInt(Slot::value).toArray();
        kinds = slots.stream().map(Slot::kind).toArray(ProxyKind[]::new);
        starts = IntStream.rangeClosed(0, values.length)
                .filter(i ->
                        i == 0 || i == values.length || ensemble.cellOf(values[i]) != ensemble.cellOf(values[i - 1]))
                .toArray();

        blockOf = new int[values.length];
        for (int block = 0; block < blocks(); block++) {
            for (int i = starts[block]; i < starts[block + 1]; i++) {
                positions.put(slots.get(i), i);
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
    public int position(ProxyKind kind, String variable, int cell) {
        return Objects.requireNonNull(positions.get(slot(kind, variable, cell)));
    }

    public int position(ProxyValue value) {
        return position(value.kind(), value.datum().variable(), value.datum().cell());
    }

    public int variableAt(int position) {
        return ensemble.variableOf(values[position]);
    }

    public int cellAt(int position) {
        return ensemble.cellOf(values[position]);
    }

    /** Such as "mtwa values at lat 51, lon -3", which is the same in every support. */
    public String label(int position) {
        return ensemble.variables().get(variableAt(position)) + " " + kinds[position].key() + " at "
                + ensemble.grid().describe(cellAt(position));
    }

    public int[] valuesAt(int[] some) {
        return Arrays.stream(some).map(position -> values[position]).toArray();
    }

    private Slot slot(ProxyKind kind, String variable, int cell) {
        return new Slot(
                ensemble.value(ensemble.indexOf(variable), cell),
                sharedErrors || kind == ProxyKind.ASSEMBLAGES ? kind : ProxyKind.OTHER);
    }
}
