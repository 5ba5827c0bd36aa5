package org.paleofield.io.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.iosp.IOServiceProvider;
import ucar.nc2.iosp.hdf5.H5header;
import ucar.nc2.iosp.hdf5.H5iosp;
import ucar.nc2.iosp.netcdf3.N3raf;
import ucar.unidata.io.RandomAccessFile;

/** Reads through NetCDF-Java. The reader is chosen here, so that no service look-up, URL or cache of the library's is involved. */
final class NetcdfJavaDataset implements Dataset {
    private static final Map<DataType, Variable.Type> TYPES = Map.of(
            DataType.BYTE, Variable.Type.BYTE,
            DataType.SHORT, Variable.Type.SHORT,
            DataType.INT, Variable.Type.INT,
            DataType.LONG, Variable.Type.LONG,
            DataType.FLOAT, Variable.Type.FLOAT,
            DataType.DOUBLE, Variable.Type.DOUBLE,
            DataType.CHAR, Variable.Type.TEXT,
            DataType.STRING, Variable.Type.TEXT);
    private static final int FILTER_MESSAGE = 11;
    /** Any but deflate, shuffle and Fletcher's checksum, in the library's description of that message. */
    private static final Pattern OTHER_FILTER = Pattern.compile("Filter id= *(?![123]\\b)[-\\d]");

    private final NetcdfFile file;
    private final WatchedFile bytes;
    private final Map<String, ucar.nc2.Variable> byName = new HashMap<>();
    private final List<Variable> variables = new ArrayList<>();

    private NetcdfJavaDataset(IOServiceProvider reader, WatchedFile bytes) throws IOException {
        this.bytes = bytes;
        file = new NetcdfFile(reader, bytes, bytes.getLocation(), null) {};
        for (ucar.nc2.Variable variable : file.getRootGroup().getVariables()) {
            Variable.Type type = TYPES.get(variable.getDataType());
            if (type != null) {
                variable.setCaching(false);
                byName.put(variable.getShortName(), variable);
                variables.add(describe(variable, type));
            }
        }
    }

    static Dataset classic(Path path, Monitor monitor) throws IOException {
        return open(new N3raf(), path, monitor);
    }

    /** Empty if a variable has a filter that the library lacks: it would fail on reading that, or for szip pass it over. */
    static Optional<Dataset> hdf5(Path path, Monitor monitor) throws IOException {
        var reader = new H5iosp();
        Dataset dataset = open(reader, path, monitor);
        boolean readable = ((H5header) reader.sendIospMessage("header"))
                .getDataObjects().stream()
                        .flatMap(object -> object.getMessages().stream())
                        .filter(message -> message.getType() == FILTER_MESSAGE)
                        .noneMatch(message ->
                                OTHER_FILTER.matcher(message.toString()).find());
        if (!readable) {
            dataset.close();
        }
        return readable ? Optional.of(dataset) : Optional.empty();
    }

    @Override
    public Map<String, String> attributes() {
        return texts(file.getGlobalAttributes());
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public double[] read(Variable variable, int[] origin, int[] shape) throws IOException {
        bytes.renew();
        try {
            Array array = source(variable).read(origin, shape);
            double[] values = new double[Math.toIntExact(array.getSize())];
            Arrays.setAll(values, array::getDouble);
            return values;
        } catch (InvalidRangeException e) {
            throw new IOException(e);
        }
    }

    @Override
    public List<String> texts(Variable variable) throws IOException {
        bytes.renew();
        Array array = source(variable).read();
        int size = Math.toIntExact(array.getSize());
        if (source(variable).getDataType() == DataType.STRING) {
            return IntStream.range(0, size)
                    .mapToObj(i -> String.valueOf(array.getObject(i)))
                    .toList();
        }
        int width = variable.shape().size() > 1
                ? variable.shape().get(variable.shape().size() - 1)
                : 1;
        List<String> rows = new ArrayList<>();
        for (int start = 0; start < size; start += width) {
            var row = new ByteArrayOutputStream();
            for (int i = start; i < start + width && array.getChar(i) != 0; i++) {
                row.write(array.getChar(i));
            }
            rows.add(row.toString(UTF_8));
        }
        return rows;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static Dataset open(IOServiceProvider reader, Path path, Monitor monitor) throws IOException {
        var bytes = new WatchedFile(path, monitor);
        try {
            return new NetcdfJavaDataset(reader, bytes);
        } catch (IOException | RuntimeException | Error e) {
            bytes.close();
            throw e;
        }
    }

    private ucar.nc2.Variable source(Variable variable) {
        return Objects.requireNonNull(byName.get(variable.name()));
    }

    private static Variable describe(ucar.nc2.Variable variable, Variable.Type type) {
        Map<String, List<Double>> numbers = new HashMap<>();
        Map<String, Variable.Type> types = new HashMap<>();
        for (Attribute attribute : variable.getAttributes()) {
            if (attribute.getDataType() != null && attribute.getDataType().isNumeric()) {
                types.put(attribute.getShortName(), TYPES.getOrDefault(attribute.getDataType(), Variable.Type.DOUBLE));
                numbers.put(
                        attribute.getShortName(),
                        IntStream.range(0, attribute.getLength())
                                .mapToObj(i -> attribute.getValues().getDouble(i))
                                .toList());
            }
        }
        return new Variable(
                variable.getShortName(),
                type,
                variable.getDimensions().stream()
                        .map(Dimension::getShortName)
                        .map(name -> Objects.toString(name, ""))
                        .toList(),
                Arrays.stream(variable.getShape()).boxed().toList(),
                texts(variable.getAttributes()),
                numbers,
                types);
    }

    private static Map<String, String> texts(List<Attribute> attributes) {
        Map<String, String> texts = new TreeMap<>();
        for (Attribute attribute : attributes) {
            if (attribute.isString() && attribute.getLength() > 0 && attribute.getStringValue() != null) {
                texts.put(attribute.getShortName(), attribute.getStringValue());
            }
        }
        return texts;
    }

    /** Ends a read that is cancelled, or that a damaged file has sent round in circles. */
    private static final class WatchedFile extends RandomAccessFile {
        private final Monitor monitor;
        private final long allowance;
        private long seeks;

        WatchedFile(Path path, Monitor monitor) throws IOException {
            super(path.toAbsolutePath().toString(), "r");
            this.monitor = monitor;
            allowance = 100_000 + Files.size(path);
        }

        void renew() {
            seeks = 0;
        }

        @Override
        public void seek(long position) throws IOException {
            monitor.checkCancelled();
            if (++seeks > allowance) {
                throw new IOException("its structure runs in a circle");
            }
            super.seek(position);
        }
    }
}
