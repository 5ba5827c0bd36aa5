package org.paleofield.core.mcmc;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.paleofield.core.RandomStream;

/**
 * A chain's state on its way into a checkpoint, or out of one. Each method notes a value and leaves it as it is, or else
 * puts the noted one in its place, so that the two directions cannot disagree:
 *
 * <pre>{@code
 * public void checkpoint(ChainState saved) {
 *     saved.stream(random);
 *     position = saved.of(position);
 *     saved.fill(stepSizes);
 *     if (saved.isRestoring()) {
 *         factor = factorAt(position);
 *     }
 * }
 * }</pre>
 *
 * <p>A state is restored into a chain that was started as the saved one was, and has made its first transition.
 */
public final class ChainState {
    private static final int FIRST_CAPACITY = 1 << 12;

    private final boolean restoring;
    private ByteBuffer bytes;
    private boolean refused;

    private ChainState(ByteBuffer bytes, boolean restoring) {
        this.bytes = bytes;
        this.restoring = restoring;
    }

    /** Empty if some part refuses. */
    static Optional<byte[]> save(Consumer<ChainState> list) {
        var state = new ChainState(ByteBuffer.allocate(FIRST_CAPACITY), false);
        list.accept(state);
        return state.refused
                ? Optional.empty()
                : Optional.of(Arrays.copyOf(state.bytes.array(), state.bytes.position()));
    }

    static void restore(byte[] saved, Consumer<ChainState> list) {
        var state = new ChainState(ByteBuffer.wrap(saved), true);
        list.accept(state);
        if (state.bytes.hasRemaining()) {
            throw new IllegalStateException("A chain restored less than it saved.");
        }
    }

    /** If so, whatever follows from the restored values must be worked out anew, exactly as a transition does it. */
    public boolean isRestoring() {
        return restoring;
    }

    /** Says that the chain cannot be saved. */
    public void refuse() {
        refused = true;
    }

    public long of(long value) {
        if (restoring) {
            return bytes.getLong();
        }
        room(Long.BYTES).putLong(value);
        return value;
    }

    public int of(int value) {
        return (int) of((long) value);
    }

    public boolean of(boolean value) {
        return of(value ? 1 : 0) == 1;
    }

    public double of(double value) {
        return Double.longBitsToDouble(of(Double.doubleToRawLongBits(value)));
    }

    /** A restored array is a new one, of the saved length. */
    public double[] of(double[] values) {
        int length = of(values.length);
        double[] own = restoring ? new double[length] : values;
        fill(own);
        return own;
    }

    public int[] of(int[] values) {
        int length = of(values.length);
        int[] own = restoring ? new int[length] : values;
        fill(own);
        return own;
    }

    public double[][] of(double[][] rows) {
        List<double[]> own = new ArrayList<>(List.of(rows));
        fill(own);
        return restoring ? own.toArray(double[][]::new) : rows;
    }

    /** Restores in place, so the array must be the chain's own and keep its length. */
    public void fill(double[] values) {
        Arrays.setAll(values, i -> of(values[i]));
    }

    public void fill(int[] values) {
        Arrays.setAll(values, i -> of(values[i]));
    }

    public void fill(List<double[]> rows) {
        fill(rows, new double[0], this::of);
    }

    public void fillFloats(List<float[]> rows) {
        fill(rows, new float[0], row -> {
            int length = of(row.length);
            float[] own = restoring ? new float[length] : row;
            for (int i = 0; i < length; i++) {
                if (restoring) {
                    own[i] = bytes.getFloat();
                } else {
                    room(Float.BYTES).putFloat(own[i]);
                }
            }
            return own;
        });
    }

    public void stream(RandomStream random) {
        byte[] position = random.position();
        if (restoring) {
            bytes.get(position);
            random.moveTo(position);
        } else {
            room(position.length).put(position);
        }
    }

    private <T> void fill(List<T> items, T blank, UnaryOperator<T> exchange) {
        int count = of(items.size());
        if (restoring) {
            items.clear();
            items.addAll(Collections.nCopies(count, blank));
        }
        items.replaceAll(exchange);
    }

    private ByteBuffer room(int needed) {
        if (bytes.remaining() < needed) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + needed).put(bytes.flip());
        }
        return bytes;
    }
}
