package org.paleofield.core.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.paleofield.core.InputException;

/**
 * The stored form of a value, apart from any file format: a kind, the version of that kind's layout, and named entries.
 * An entry is a {@code String}, {@code Long}, {@code Double}, {@code Boolean}, {@code byte[]}, {@code int[]},
 * {@code double[]}, {@code float[][]} with rows of one length, {@code String[]}, {@code Parts} or {@code Parts[]}.
 * Arrays are shared, since they can be most of the heap: nobody may change them.
 */
public final class Parts {
    private static final Set<Class<?>> TYPES = Set.of(
            String.class,
            Long.class,
            Double.class,
            Boolean.class,
            byte[].class,
            int[].class,
            double[].class,
            float[][].class,
            String[].class,
            Parts.class,
            Parts[].class);

    private final String kind;
    private final int version;
    private final Map<String, Object> entries;

    private Parts(String kind, int version, Map<String, Object> entries) {
        this.kind = kind;
        this.version = version;
        this.entries = Collections.unmodifiableMap(entries);
    }

    public static Parts of(String kind, int version) {
        return new Parts(kind, version, Map.of());
    }

    /** These parts and one more entry. An {@code Integer} is widened, and a {@link Storable} is taken apart. */
    public Parts with(String name, Object value) {
        Object entry = value;
        if (value instanceof Integer number) {
            entry = number.longValue();
        } else if (value instanceof Storable storable) {
            entry = storable.toParts();
        }
        if (!TYPES.contains(entry.getClass())) {
            throw new IllegalArgumentException(name + " cannot be stored: " + entry.getClass());
        }
        var more = new LinkedHashMap<>(entries);
        more.put(name, entry);
        return new Parts(kind, version, more);
    }

    public Parts withTexts(String name, List<String> values) {
        return with(name, values.toArray(String[]::new));
    }

    public Parts withAll(String name, List<? extends Storable> values) {
        return with(name, values.stream().map(Storable::toParts).toArray(Parts[]::new));
    }

    /** Adds the entry if there is a value. */
    public Parts withOptional(String name, Optional<? extends Storable> value) {
        return value.map(v -> with(name, v)).orElse(this);
    }

    public String kind() {
        return kind;
    }

    public int version() {
        return version;
    }

    public Map<String, Object> entries() {
        return entries;
    }

    /** Checks that these parts are of the given kind and no newer than this release can read. */
    public Parts expect(String expectedKind, int newestVersion) {
        if (!kind.equals(expectedKind)) {
            throw damaged("holds '" + kind + "' where '" + expectedKind + "' belongs");
        }
        if (version > newestVersion) {
            throw new InputException(
                    "The stored " + kind + " has format version " + version + ", and this release reads up to "
                            + newestVersion + ".",
                    "Update Paleofield to open it.");
        }
        return this;
    }

    public String text(String name) {
        return get(name, String.class);
    }

    public double number(String name) {
        return get(name, Double.class);
    }

    public long longInteger(String name) {
        return get(name, Long.class);
    }

    public int integer(String name) {
        return Math.toIntExact(longInteger(name));
    }

    public boolean flag(String name) {
        return get(name, Boolean.class);
    }

    /** The constant whose name was stored. */
    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        String stored = text(name);
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.name().equals(stored))
                .findFirst()
                .orElseThrow(() -> damaged("has the unknown " + name + " '" + stored + "'"));
    }

    public byte[] bytes(String name) {
        return get(name, byte[].class);
    }

    public int[] integers(String name) {
        return get(name, int[].class);
    }

    public double[] numbers(String name) {
        return get(name, double[].class);
    }

    public float[][] rows(String name) {
        return get(name, float[][].class);
    }

    public List<String> texts(String name) {
        return List.of(get(name, String[].class));
    }

    public Parts child(String name) {
        return get(name, Parts.class);
    }

    public Optional<Parts> optional(String name) {
        return entries.containsKey(name) ? Optional.of(child(name)) : Optional.empty();
    }

    public <T> List<T> all(String name, Function<Parts, T> reader) {
        return Arrays.stream(get(name, Parts[].class)).map(reader).toList();
    }

    private <T> T get(String name, Class<T> type) {
        Object entry = entries.get(name);
        if (entry == null || !type.isInstance(entry)) {
            throw damaged("lacks its entry '" + name + "'");
        }
        return type.cast(entry);
    }

    private InputException damaged(String fault) {
        return new InputException("The stored " + kind + " " + fault + ".", "Reset the node and run it again.");
    }
}
