package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prepare.Regridding.Method;

/** The weights that take maps from one grid to another. Those of a target cell that is fully covered sum to 1. */
public final class Remap {
    private static final double NEGLIGIBLE = 1e-9;

    private final int cells;
    private int size;
    private int[] targets = new int[64];
    private int[] sources = new int[64];
    private double[] weights = new double[64];

    private Remap(int cells) {
        this.cells = cells;
    }

    public static Remap of(Grid source, Grid target, Method method, Monitor monitor) {
        var remap = new Remap(target.cells());
        RectilinearWeights.add(source, target, source.matches(target) ? Method.NEAREST : method, remap, monitor);
        return remap.checked(Region.of(source), target);
    }

    public static Remap of(Mesh source, Grid target, Method method, Monitor monitor) {
        var remap = new Remap(target.cells());
        if (method == Method.CONSERVATIVE) {
            MeshOverlaps.add(source, target, remap, monitor);
        } else {
            MeshInterpolation.add(source, target, method == Method.NEAREST, remap, monitor);
        }
        return remap.checked(source.extent(), target);
    }

    /** The source cells that are used, some more than once. */
    public IntStream sources() {
        return Arrays.stream(sources, 0, size);
    }

    /**
     * Fills one map of {@code out} from {@code offset} on. Missing sources are left out and the other weights scaled up,
     * provided that these come to the minimum coverage.
     */
    public void apply(IntToDoubleFunction source, double minimumCoverage, double[] out, int offset) {
        double[] covered = new double[cells];
        // Negative zero is the one start that leaves every copied value as it was.
        Arrays.fill(out, offset, offset + cells, -0.0);
        for (int i = 0; i < size; i++) {
            double value = source.applyAsDouble(sources[i]);
            if (!Double.isNaN(value)) {
                out[offset + targets[i]] += weights[i] * value;
                covered[targets[i]] += weights[i];
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            boolean enough = covered[cell] > 0 && covered[cell] >= minimumCoverage - 1e-6;
            out[offset + cell] = enough ? out[offset + cell] / covered[cell] : Double.NaN;
        }
    }

    void add(int target, int source, double weight) {
        if (weight < NEGLIGIBLE) {
            return;
        }
        if (size == weights.length) {
            targets = Arrays.copyOf(targets, 2 * size);
            sources = Arrays.copyOf(sources, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        targets[size] = target;
        sources[size] = source;
        weights[size++] = weight;
    }

    private Remap checked(Region source, Grid target) {
        if (size == 0) {
            throw new InputException(
                    "The data cover " + source + ", and the new grid " + Region.of(target) + ".",
                    "Choose a region or a grid that the data reach.");
        }
        return this;
    }
}
