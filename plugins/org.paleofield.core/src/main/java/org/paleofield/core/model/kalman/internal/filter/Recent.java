package org.paleofield.core.model.kalman.internal.filter;

import java.util.LinkedHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the values that were last asked for. Threads that want the same one wait for the first to make it. */
public final class Recent<V> {
    private final int capacity;
    private final IntFunction<V> maker;
    private final LinkedHashMap<Integer, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    /** Most calls ask for the same key as the one before. */
    private volatile @Nullable Entry last;

    private final class Entry {
        final int key;
        private volatile @Nullable V value;

        Entry(int key) {
            this.key = key;
        }

        V value() {
            V known = value;
            return known != null ? known : make();
        }

        private synchronized V make() {
            V known = value;
            if (known == null) {
                known = maker.apply(key);
                value = known;
            }
            return known;
        }
    }

    /** Keeps as many values of this size as fit the budget, and at least two. */
    public Recent(double budgetBytes, double bytesEach, IntFunction<V> maker) {
        capacity = (int) Math.max(2, budgetBytes / bytesEach);
        this.maker = maker;
    }

    public V get(int key) {
        Entry entry = last;
        return (entry != null && entry.key == key ? entry : find(key)).value();
    }

    private synchronized Entry find(int key) {
        Entry entry = entries.computeIfAbsent(key, Entry::new);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
        last = entry;
        return entry;
    }
}
