package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prepare.Regridding.Method;

/** The weights that take maps from one grid to another. Those of a target cell that is fully covered sum to 1. */
public final class Remap {
    /** What one weight takes, with its two cells. */
    public static final int WEIGHT_BYTES = 2 * Integer.BYTES + Double.BYTES;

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

    /** Makes room for this many weights, or refuses at once. */
    void reserve(double count) {
        String what = "Regridding with " + Text.number(count) + " weights";
        String reduce = "the region, or use larger cells; coarsen a very fine source with cdo first";
        Memory.require(WEIGHT_BYTES * (count + size), what, reduce);
        if (count > Integer.MAX_VALUE - 8) {
            throw new InputException(what + " is beyond the limit of 2 billion.", "Reduce " + reduce + ".");
        }
        int capacity = Math.max(weights.length, (int) count);
        targets = Arrays.copyOf(targets, capacity);
        sources = Arrays.copyOf(sources, capacity);
        weights = Arrays.copyOf(weights, capacity);
    }

    void add(int target, int source, double weight) {
        if (weight < NEGLIGIBLE) {
            return;
        }
        if (size == weights.length) {
            reserve(2.0 * size);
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
