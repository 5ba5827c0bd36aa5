package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Memory;
import org.paleofield.core.prepare.Remap;

/** Reads the maps of one variable a few at a time, and only the rows and columns that are needed. */
public final class StackReader {
    private static final int BLOCK_VALUES = 1 << 21;

    private final Dataset dataset;
    private final CfFile.Stack stack;
    private final Packing packing;
    private final int[] origin;
    private final int[] shape;

    /** Takes one map. */
    @FunctionalInterface
    public interface Sink {
        /** The position is along each of the variable's dimensions; the map gives the value of each source cell. */
        void accept(int[] position, IntToDoubleFunction map);
    }

    public StackReader(Dataset dataset, CfFile.Stack stack, Remap remap) {
        this.dataset = dataset;
        this.stack = stack;
        packing = new Packing(stack.variable());
        origin = new int[stack.variable().shape().size()];
        shape = new int[origin.length];
        Arrays.fill(shape, 1);
        span(stack.rows(), remap.sources().map(stack.placement()::row));
        span(stack.columns(), remap.sources().map(stack.placement()::column));
        Memory.require(
                2.0 * Double.BYTES * shape[stack.rows()] * shape[stack.columns()],
                "One map of " + shape[stack.rows()] + " x " + shape[stack.columns()] + " cells, as the file has it,",
                "the region, or coarsen the file with cdo first");
    }

    /**
     * Reads every combination of the wanted positions.
     *
     * @param wanted ascending positions, by the dimension's position; a dimension that is not listed is read at 0
     * @return how many values were taken as missing without being declared so
     */
    public long read(Map<Integer, int[]> wanted, Sink sink) throws IOException {
        // The longest dimension is read in blocks, as it is the one along which files are chunked.
        List<Integer> order = wanted.keySet().stream()
                .sorted(Comparator.comparingInt(d -> stack.variable().shape().get(d)))
                .toList();
        walk(order, wanted, sink);
        return packing.rejected();
    }

    private void walk(List<Integer> order, Map<Integer, int[]> wanted, Sink sink) throws IOException {
        if (order.isEmpty()) {
            sink.accept(origin, map(block(), 0));
            return;
        }
        int dimension = order.get(0);
        int[] positions = Objects.requireNonNull(wanted.get(dimension));
        int most = order.size() > 1 ? 1 : Math.max(1, BLOCK_VALUES / shape[stack.rows()] / shape[stack.columns()]);
        for (int from = 0, to = 0; from < positions.length; from = to) {
            while (to < positions.length && positions[to] - positions[from] < most) {
                to++;
            }
            span(dimension, Arrays.stream(positions, from, to));
            if (order.size() > 1) {
                walk(order.subList(1, order.size()), wanted, sink);
                continue;
            }
            double[] block = block();
            int[] position = origin.clone();
            for (int i = from; i < to; i++) {
                position[dimension] = positions[i];
                sink.accept(position, map(block, (positions[i] - origin[dimension]) * stride(dimension)));
            }
        }
    }

    private double[] block() throws IOException {
        double[] values = dataset.read(stack.variable(), origin, shape);
        packing.decode(values);
        return values;
    }

    private IntToDoubleFunction map(double[] block, int start) {
        int rowStride = stride(stack.rows());
        int columnStride = stride(stack.columns());
        int first = start - origin[stack.rows()] * rowStride - origin[stack.columns()] * columnStride;
        Placement placement = stack.placement();
        return cell -> block[first + placement.row(cell) * rowStride + placement.column(cell) * columnStride];
    }

    private int stride(int dimension) {
        return Arrays.stream(shape, dimension + 1, shape.length).reduce(1, Math::multiplyExact);
    }

    private void span(int dimension, IntStream positions) {
        IntSummaryStatistics range = positions.summaryStatistics();
        origin[dimension] = range.getMin();
        shape[dimension] = range.getMax() - range.getMin() + 1;
    }
}
