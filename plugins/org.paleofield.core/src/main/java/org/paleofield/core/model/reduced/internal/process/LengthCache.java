package org.paleofield.core.model.reduced.internal.process;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * Something costly that depends on a length, at evenly spaced logarithms of that length. The latest values are kept,
 * and shared between chains; since each is a function of its length alone, what is kept never changes a result.
 */
public final class LengthCache<T> {
    private final double step;
    private final int capacity;
    private final DoubleFunction<T> maker;
    private final Map<Long, T> latest = new LinkedHashMap<>(16, 0.75f, true);

    /** @param maker takes the logarithm of the length */
    public LengthCache(double step, int capacity, DoubleFunction<T> maker) {
        this.step = step;
        this.capacity = capacity;
        this.maker = maker;
    }

    static double round(double logLength, double step) {
        return step * Math.rint(logLength / step);
    }

    /** The nearest point. */
    public double round(double logLength) {
        return round(logLength, step);
    }

    /** The value at the nearest point. */
    public T near(double logLength) {
        long index = (long) Math.rint(logLength / step);
        synchronized (latest) {
            T held = latest.get(index);
            if (held != null) {
                return held;
            }
        }
        T made = maker.apply(step * (double) index);
        synchronized (latest) {
            latest.put(index, made);
            if (latest.size() > capacity) {
                latest.remove(latest.keySet().iterator().next());
            }
        }
        return made;
    }
}
