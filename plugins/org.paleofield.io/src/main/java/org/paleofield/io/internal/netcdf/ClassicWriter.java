package org.paleofield.io.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Collects dimensions and variables, then writes them through NetCDF-Java. */
final class ClassicWriter {
    private static final double LARGEST_VARIABLE = 0x1p32 - 4;

    private final Map<String, Object> global = new TreeMap<>();
    private final Map<String, Integer> lengths = new LinkedHashMap<>();
    private final List<Planned> variables = new ArrayList<>();

    private record Planned(
            String name,
            DataType type,
            Map<String, Object> attributes,
            List<String> dimensions,
            int leading,
            IntFunction<Object> slabs) {}

    void globalAttribute(String name, String value) {
        global.put(name, value);
    }

    void dimension(String name, int length) {
        lengths.put(name, length);
    }

    void integers(String name, Map<String, Object> attributes, List<String> dimensions, int[] values) {
        variables.add(new Planned(name, DataType.INT, attributes, dimensions, 0, slab -> values));
    }

    void numbers(
            String name,
            Map<String, Object> attributes,
            List<String> dimensions,
            boolean single,
            int leading,
            IntFunction<double[]> slabs) {
        DataType type = single ? DataType.FLOAT : DataType.DOUBLE;
        if (Arrays.stream(shape(dimensions)).asDoubleStream().reduce(type.getSize(), (a, b) -> a * b)
                > LARGEST_VARIABLE) {
            throw new InputException(
                    "The variable '" + name + "' is larger than the 4 GB that this NetCDF format allows.",
                    "Keep fewer draws or steps, or use a coarser grid.");
        }
        variables.add(new Planned(
                name,
                type,
                attributes,
                dimensions,
                leading,
                slab -> single ? floats(slabs.apply(slab)) : slabs.apply(slab)));
    }

    /** The coordinate of the dimension of that name, as rows of UTF-8. */
    void labels(String name, String widthDimension, List<String> labels) {
        int width =
                labels.stream().mapToInt(label -> label.getBytes(UTF_8).length).reduce(1, Math::max);
        dimension(widthDimension, width);
        variables.add(new Planned(
                name,
                DataType.CHAR,
                Map.of("long_name", name, "_Encoding", "utf-8"),
                List.of(name, widthDimension),
                1,
                row -> new String(Arrays.copyOf(labels.get(row).getBytes(UTF_8), width), StandardCharsets.ISO_8859_1)
                        .toCharArray()));
    }

    void write(Path file) throws IOException {
        NetcdfFileWriter out = NetcdfFileWriter.createNew(
                NetcdfFileWriter.Version.netcdf3, file.toAbsolutePath().toString());
        out.setLargeFile(true);
        out.setFill(false);
        attributes(global).forEach(attribute -> out.addGroupAttribute(null, attribute));
        lengths.forEach((name, length) -> out.addDimension(null, name, length));
        List<Variable> declared = new ArrayList<>();
        for (Planned planned : variables) {
            Variable variable = out.addVariable(null, planned.name, planned.type, String.join(" ", planned.dimensions));
            attributes(planned.attributes).forEach(attribute -> out.addVariableAttribute(variable, attribute));
            declared.add(variable);
        }
        try {
            out.create();
            for (int v = 0; v < declared.size(); v++) {
                fill(out, declared.get(v), variables.get(v));
            }
        } catch (InvalidRangeException e) {
            throw new IllegalStateException(e);
        } finally {
            out.close();
        }
    }

    private void fill(NetcdfFileWriter out, Variable variable, Planned planned)
            throws IOException, InvalidRangeException {
        int[] whole = shape(planned.dimensions);
        int[] shape = whole.clone();
        Arrays.fill(shape, 0, planned.leading, 1);
        int slabs = Arrays.stream(whole, 0, planned.leading).reduce(1, Math::multiplyExact);
        for (int slab = 0; slab < slabs; slab++) {
            // KNIME interrupts a node that is cancelled, and writing a large posterior takes long.
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Cancelled.");
            }
            int[] origin = new int[whole.length];
            for (int d = planned.leading - 1, rest = slab; d >= 0; rest /= whole[d], d--) {
                origin[d] = rest % whole[d];
            }
            out.write(variable, origin, Array.factory(planned.type, shape, planned.slabs.apply(slab)));
        }
    }

    private int[] shape(List<String> dimensions) {
        return dimensions.stream()
                .mapToInt(name -> Objects.requireNonNull(lengths.get(name)))
                .toArray();
    }

    private static Stream<Attribute> attributes(Map<String, Object> values) {
        return new TreeMap<>(values)
                .entrySet().stream()
                        .filter(entry -> !entry.getValue().equals(""))
                        .map(entry -> entry.getValue() instanceof Number number
                                ? new Attribute(entry.getKey(), number)
                                : new Attribute(entry.getKey(), entry.getValue().toString()));
    }

    private static float[] floats(double[] values) {
        float[] rounded = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            rounded[i] = (float) values[i];
        }
        return rounded;
    }
}
