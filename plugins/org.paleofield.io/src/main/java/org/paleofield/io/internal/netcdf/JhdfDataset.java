package org.paleofield.io.internal.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the NetCDF-4 files whose HDF5 layout (of version 1.10 on) or filters NetCDF-Java 4 does not know. */
final class JhdfDataset implements Dataset {
    private static final Map<Integer, Variable.Type> INTEGERS =
            Map.of(1, Variable.Type.BYTE, 2, Variable.Type.SHORT, 4, Variable.Type.INT, 8, Variable.Type.LONG);
    private static final Map<Class<?>, Variable.Type> OTHERS = Map.of(
            float.class, Variable.Type.FLOAT, double.class, Variable.Type.DOUBLE, String.class, Variable.Type.TEXT);

    private final HdfFile file;
    private final Map<String, io.jhdf.api.Dataset> byName = new TreeMap<>();
    private final List<Variable> variables = new ArrayList<>();

    private JhdfDataset(HdfFile file) {
        this.file = file;
        Map<Long, String> byAddress = new HashMap<>();
        for (Node node : file.getChildren().values()) {
            // A link may lead into another file, which is not ours to open.
            if (!node.isLink() && node instanceof io.jhdf.api.Dataset dataset) {
                byName.put(node.getName(), dataset);
                byAddress.put(node.getAddress(), node.getName());
            }
        }
        byName.values().forEach(dataset -> describe(dataset, byAddress).ifPresent(variables::add));
    }

    static Dataset open(Path path) {
        var file = new HdfFile(path);
        try {
            // A mapped file stays so after closing, and Windows then lets no one replace it. jHDF has no setting for
            // this,
            // but reads without mapping once that has failed, as it does beyond the end.
            file.getHdfBackingStorage().mapNoOffset(file.size() + 1, 0);
            return new JhdfDataset(file);
        } catch (RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    @Override
    public Map<String, String> attributes() {
        return texts(file);
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public double[] read(Variable variable, int[] origin, int[] shape) {
        io.jhdf.api.Dataset source = Objects.requireNonNull(byName.get(variable.name()));
        double[] values = new double[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        Arrays.fill(values, Double.NaN);
        if (source.getStorageInBytes() == 0) {
            return values;
        }
        // Chunk by chunk, as the library gives zeros or fails for one that was never written, which NetCDF calls
        // missing.
        int rank = shape.length;
        int[] size = source instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : source.getDimensions();
        int[] chunks = IntStream.range(0, rank)
                .map(d -> (origin[d] + shape[d] - 1) / size[d] - origin[d] / size[d] + 1)
                .toArray();
        for (int chunk = Arrays.stream(chunks).reduce(1, Math::multiplyExact) - 1; chunk >= 0; chunk--) {
            int[] start = new int[rank];
            for (int d = rank - 1, rest = chunk; d >= 0; rest /= chunks[d], d--) {
                start[d] = (origin[d] / size[d] + rest % chunks[d]) * size[d];
            }
            if (isWritten(source, start)) {
                int[] from = IntStream.range(0, rank)
                        .map(d -> Math.max(start[d], origin[d]))
                        .toArray();
                int[] count = IntStream.range(0, rank)
                        .map(d -> Math.min(start[d] + size[d], origin[d] + shape[d]) - from[d])
                        .toArray();
                Object part = source.getData(Arrays.stream(from).asLongStream().toArray(), count);
                copy(
                        part,
                        0,
                        0,
                        IntStream.range(0, rank).map(d -> from[d] - origin[d]).toArray(),
                        shape,
                        values);
            }
        }
        return values;
    }

    @Override
    public List<String> texts(Variable variable) {
        List<String> entries = leaves(
                        Objects.requireNonNull(byName.get(variable.name())).getData())
                .map(String::valueOf)
                .toList();
        int width = variable.shape().size() > 1 ? variable.shape().get(1) : 1;
        return IntStream.range(0, entries.size() / width)
                .mapToObj(row -> String.join("", entries.subList(row * width, (row + 1) * width)))
                .toList();
    }

    @Override
    public void close() {
        file.close();
    }

    /** Puts nested arrays at an offset in a flat box of the given shape. */
    private static void copy(Object part, int depth, int row, int[] offset, int[] shape, double[] values) {
        for (int i = 0; i < Array.getLength(part); i++) {
            int index = row * shape[depth] + offset[depth] + i;
            if (depth == shape.length - 1) {
                values[index] = ((Number) Array.get(part, i)).doubleValue();
            } else {
                copy(Array.get(part, i), depth + 1, index, offset, shape, values);
            }
        }
    }

    private static boolean isWritten(io.jhdf.api.Dataset source, int[] start) {
        try {
            return !(source instanceof ChunkedDataset chunked)
                    || chunked.getRawChunkBuffer(start).hasRemaining();
        } catch (HdfException e) {
            // Only its words tell a chunk that is not there from one that is damaged.
            if (String.valueOf(e.getMessage()).matches("No chunk with offset.*|.* at address -1")) {
                return false;
            }
            throw e;
        }
    }

    /** Empty for a dimension without a variable, and for types that hold no maps. */
    private static Optional<Variable> describe(io.jhdf.api.Dataset dataset, Map<Long, String> byAddress) {
        Map<String, String> texts = texts(dataset);
        Optional<Variable.Type> type = type(dataset.getDataType());
        if (type.isEmpty() || texts.getOrDefault("NAME", "").startsWith("This is a netCDF dimension but not")) {
            return Optional.empty();
        }
        Map<String, List<Double>> numbers = new HashMap<>();
        Map<String, Variable.Type> types = new HashMap<>();
        dataset.getAttributes().forEach((name, attribute) -> {
            if (!attribute.isEmpty()
                    && (attribute.getDataType() instanceof FixedPoint
                            || attribute.getDataType() instanceof FloatingPoint)) {
                type(attribute.getDataType()).ifPresent(stored -> types.put(name, stored));
                numbers.put(
                        name,
                        leaves(attribute.getData())
                                .filter(Number.class::isInstance)
                                .map(value -> ((Number) value).doubleValue())
                                .toList());
            }
        });
        Attribute scales = dataset.getAttribute("DIMENSION_LIST");
        List<String> named = scales == null
                ? List.of(dataset.getName())
                : leaves(scales.getData())
                        .map(address -> byAddress.getOrDefault(((Number) address).longValue(), ""))
                        .toList();
        List<String> dimensions = IntStream.range(0, dataset.getDimensions().length)
                .mapToObj(d -> d < named.size() ? named.get(d) : "")
                .toList();
        texts.keySet().removeAll(Set.of("CLASS", "NAME"));
        return Optional.of(new Variable(
                dataset.getName(),
                type.get(),
                dimensions,
                Arrays.stream(dataset.getDimensions()).boxed().toList(),
                texts,
                numbers,
                types));
    }

    private static Optional<Variable.Type> type(DataType stored) {
        return Optional.ofNullable(
                stored instanceof FixedPoint ? INTEGERS.get(stored.getSize()) : OTHERS.get(stored.getJavaType()));
    }

    private static Map<String, String> texts(Node node) {
        Map<String, String> texts = new TreeMap<>();
        node.getAttributes().forEach((name, attribute) -> {
            if (!attribute.isEmpty() && !name.matches("DIMENSION_LIST|REFERENCE_LIST")) {
                leaves(attribute.getData())
                        .findFirst()
                        .filter(String.class::isInstance)
                        .ifPresent(text -> texts.put(name, text.toString()));
            }
        });
        return texts;
    }

    /** The entries of nested arrays, in order. */
    private static Stream<Object> leaves(Object data) {
        if (!data.getClass().isArray()) {
            return Stream.of(data);
        }
        return IntStream.range(0, Array.getLength(data))
                .mapToObj(i -> Array.get(data, i))
                .flatMap(JhdfDataset::leaves);
    }
}
