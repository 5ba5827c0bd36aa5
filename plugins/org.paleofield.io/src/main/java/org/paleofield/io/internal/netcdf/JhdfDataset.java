package org.paleofield.io.internal.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.FixedPoint;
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

/** Reads the NetCDF-4 files whose HDF5 layout (of version 1.10 on) is newer than NetCDF-Java 4 knows. */
final class JhdfDataset implements Dataset {
    private static final Map<Integer, Variable.Type> INTEGERS =
            Map.of(1, Variable.Type.BYTE, 2, Variable.Type.SHORT, 4, Variable.Type.INT, 8, Variable.Type.LONG);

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
        if (source.getStorageInBytes() == 0) {
            Arrays.fill(values, Double.NaN);
            return values;
        }
        int[] next = {0};
        leaves(source.getData(Arrays.stream(origin).asLongStream().toArray(), shape))
                .forEachOrdered(value -> values[next[0]++] = ((Number) value).doubleValue());
        if (source instanceof ChunkedDataset chunked) {
            blankUnwritten(chunked, origin, shape, values);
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

    /** The library gives zeros for a chunk that was never written, where NetCDF means missing values. */
    private static void blankUnwritten(ChunkedDataset source, int[] origin, int[] shape, double[] values) {
        int[] size = source.getChunkDimensions();
        Map<List<Integer>, Boolean> written = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (values[i] == 0) {
                int[] start = new int[shape.length];
                for (int d = shape.length - 1, rest = i; d >= 0; rest /= shape[d], d--) {
                    start[d] = (origin[d] + rest % shape[d]) / size[d] * size[d];
                }
                values[i] = written.computeIfAbsent(Arrays.stream(start).boxed().toList(), key -> exists(source, start))
                        ? values[i]
                        : Double.NaN;
            }
        }
    }

    private static boolean exists(ChunkedDataset source, int[] start) {
        try {
            return source.getRawChunkBuffer(start) != null;
        } catch (HdfException e) {
            return false;
        }
    }

    /** Empty for a dimension without a variable, and for types that hold no maps. */
    private static Optional<Variable> describe(io.jhdf.api.Dataset dataset, Map<Long, String> byAddress) {
        Map<String, String> texts = texts(dataset);
        Variable.Type type = dataset.getDataType() instanceof FixedPoint whole
                ? INTEGERS.get(whole.getSize())
                : Map.<Class<?>, Variable.Type>of(
                                float.class,
                                Variable.Type.FLOAT,
                                double.class,
                                Variable.Type.DOUBLE,
                                String.class,
                                Variable.Type.TEXT)
                        .get(dataset.getJavaType());
        if (type == null || texts.getOrDefault("NAME", "").startsWith("This is a netCDF dimension but not")) {
            return Optional.empty();
        }
        Map<String, List<Double>> numbers = new HashMap<>();
        dataset.getAttributes().forEach((name, attribute) -> {
            if (!attribute.isEmpty() && attribute.getJavaType().isPrimitive()) {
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
                type,
                dimensions,
                Arrays.stream(dataset.getDimensions()).boxed().toList(),
                texts,
                numbers));
    }

    private static Map<String, String> texts(Node node) {
        Map<String, String> texts = new TreeMap<>();
        node.getAttributes().forEach((name, attribute) -> {
            if (!attribute.isEmpty() && attribute.getJavaType() == String.class && !name.equals("DIMENSION_LIST")) {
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
