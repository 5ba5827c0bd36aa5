package org.paleofield.io.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.core.prepare.Remap;
import org.paleofield.io.internal.netcdf.CfFile;
import org.paleofield.io.internal.netcdf.Dataset;
import org.paleofield.io.internal.netcdf.Datasets;
import org.paleofield.io.internal.netcdf.StackReader;

/** Fills one field from its pieces. */
final class FieldAssembly {
    private static final double HOTTEST_CELSIUS = 150;

    private final List<Piece> pieces;
    private final List<Axis> axes = new ArrayList<>();
    private final Timeline timeline;
    private final Target target;
    private final FieldOptions options;
    private final Monitor monitor;
    private final Map<Integer, Piece> filledBy = new HashMap<>();

    FieldAssembly(
            List<Piece> pieces,
            List<String> members,
            Timeline timeline,
            Target target,
            FieldOptions options,
            Monitor monitor) {
        this.pieces = pieces;
        this.timeline = timeline;
        this.target = target;
        this.options = options;
        this.monitor = monitor;
        Piece first = pieces.get(0);
        if (first.stack().axis(Axis.MEMBER).isEmpty() && !first.members().isEmpty()) {
            axes.add(Axis.labelled(Axis.MEMBER, members));
        }
        for (Axis axis : first.stack().axes().values()) {
            if (axis.name().equals(Axis.MEMBER)) {
                axes.add(axis.labels().equals(members) ? axis : Axis.labelled(Axis.MEMBER, members));
            } else {
                axes.add(
                        first.steps().equals(Optional.of(axis))
                                ? timeline.axis().orElseThrow()
                                : axis);
            }
        }
    }

    double values() {
        return axes.stream().mapToDouble(Axis::size).reduce(target.grid().cells(), (a, b) -> a * b);
    }

    Field read() {
        Piece first = pieces.get(0);
        Meaning meaning = Meaning.of(first, options);
        String unit = options.convertUnits() ? meaning.standardUnit() : meaning.unit();
        double[] values = new double[(int) values()];
        Arrays.fill(values, Double.NaN);
        for (Piece piece : pieces) {
            monitor.progress(
                    (double) filledBy.size() / Axis.combinations(axes),
                    "Reading " + piece.name() + " from " + piece.fileName());
            Map<Integer, int[]> places = places(piece);
            Meaning own = Meaning.of(piece, options);
            Optional<Units.Conversion> conversion = own.conversion(unit);
            requireAlike(
                    piece,
                    conversion.isPresent(),
                    "is in '" + own.unit() + "' there and in '" + meaning.unit() + "'",
                    "State the unit under 'Units' (units)");
            requireAlike(
                    piece,
                    own.anomaly() == meaning.anomaly(),
                    "is " + (own.anomaly() ? "an anomaly there but not" : "absolute there but an anomaly"),
                    "Bring both to one kind");
            int[] layers = Datasets.with(piece.file().path(), monitor, dataset -> fill(dataset, piece, places, values));
            convert(piece, own, conversion.orElseThrow(), unit, values, layers);
        }
        Field field = Field.of(Meaning.lookUp(options.rename(), first.name()).orElse(first.name()), unit, axes, values);
        for (Map.Entry<String, String> attribute :
                FieldAttributes.of(pieces, unit, monitor).entrySet()) {
            field = field.with(attribute.getKey(), attribute.getValue());
        }
        report(field, meaning);
        return meaning.anomaly() ? field.with(Field.ANOMALY, "true") : field;
    }

    /** By the dimension's position in the file: each position's place on the field's axis, or -1 if it is not wanted. */
    private Map<Integer, int[]> places(Piece piece) {
        Map<Integer, int[]> places = new TreeMap<>();
        Set<String> names = new HashSet<>(piece.members().isEmpty() ? Set.of() : Set.of(Axis.MEMBER));
        piece.stack().axes().values().forEach(axis -> names.add(axis.name()));
        requireAlike(
                piece,
                names.equals(axes.stream().map(Axis::name).collect(Collectors.toSet())),
                "has other axes there than",
                "Load them separately");
        piece.stack().axes().forEach((dimension, own) -> {
            Axis axis = axes.get(index(own.name()));
            List<String> labels = axis.labels();
            if (piece.steps().equals(Optional.of(own))) {
                places.put(dimension, timeline.positions(piece));
            } else if (own.name().equals(Axis.MEMBER)) {
                places.put(
                        dimension,
                        own.labels().stream().mapToInt(labels::indexOf).toArray());
            } else {
                requireAlike(
                        piece,
                        own.labels().equals(labels),
                        "has another " + own.name() + " axis there than",
                        "Load them separately");
                places.put(dimension, IntStream.range(0, own.size()).toArray());
            }
        });
        return places;
    }

    private int[] fill(Dataset dataset, Piece piece, Map<Integer, int[]> places, double[] values) throws IOException {
        Remap remap = piece.stack().placement().remap(target.grid(), target.method(), monitor);
        BitSet masked = mask(dataset, piece, remap);
        int[] positions = new int[axes.size()];
        if (piece.stack().axis(Axis.MEMBER).isEmpty() && !piece.members().isEmpty()) {
            positions[index(Axis.MEMBER)] =
                    axes.get(index(Axis.MEMBER)).labels().indexOf(piece.simulation());
        }
        Map<Integer, int[]> wanted = new TreeMap<>();
        places.forEach((dimension, place) -> wanted.put(
                dimension,
                IntStream.range(0, place.length).filter(i -> place[i] >= 0).toArray()));
        IntStream.Builder layers = IntStream.builder();
        long rejected = new StackReader(dataset, piece.stack(), remap).read(wanted, (inFile, map) -> {
            monitor.checkCancelled();
            piece.stack()
                    .axes()
                    .forEach((d, axis) ->
                            positions[index(axis.name())] = Objects.requireNonNull(places.get(d))[inFile[d]]);
            int layer = claim(piece, positions);
            remap.apply(
                    masked.isEmpty() ? map : cell -> masked.get(cell) ? Double.NaN : map.applyAsDouble(cell),
                    target.minimumCoverage(),
                    values,
                    layer * target.grid().cells());
            layers.add(layer);
        });
        if (rejected > 0) {
            monitor.raise(Finding.warning(
                    "masked-values",
                    piece.fileName() + ": " + rejected + " values of '" + piece.name()
                            + "' were taken as missing, being -999, -9999, huge or outside the variable's valid range.",
                    "If they are real, correct the variable's valid range or declare its _FillValue."));
        }
        return layers.build().toArray();
    }

    /** The source cells that are missing in the first map of the mask variable. */
    private BitSet mask(Dataset dataset, Piece piece, Remap remap) throws IOException {
        var masked = new BitSet();
        if (!options.maskVariable().isEmpty()) {
            CfFile.Stack mask = piece.file().stacks().stream()
                    .filter(stack -> Text.key(stack.name()).equals(Text.key(options.maskVariable()))
                            && stack.placement().equals(piece.stack().placement()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "It has no variable '" + options.maskVariable() + "' on the grid of '" + piece.name()
                                    + "'.",
                            "Choose another 'Mask variable' (mask_variable)."));
            new StackReader(dataset, mask, remap).read(Map.of(), (position, map) -> remap.sources()
                    .filter(cell -> Double.isNaN(map.applyAsDouble(cell)))
                    .forEach(masked::set));
        }
        return masked;
    }

    private int claim(Piece piece, int[] positions) {
        int layer = 0;
        for (int a = 0; a < positions.length; a++) {
            layer = layer * axes.get(a).size() + positions[a];
        }
        Piece earlier = filledBy.put(layer, piece);
        if (earlier != null) {
            throw new InputException(
                    "It holds '" + piece.name() + "'" + describe(layer) + ", and "
                            + (earlier.fileName().equals(piece.fileName())
                                    ? "holds it twice."
                                    : "so does " + earlier.fileName() + "."),
                    "Remove the overlap; or, if the files are different simulations, set 'Files are' (combination) to members.");
        }
        return layer;
    }

    private void convert(
            Piece piece, Meaning own, Units.Conversion conversion, String unit, double[] values, int[] layers) {
        int cells = target.grid().cells();
        double highest = Arrays.stream(layers)
                .mapToDouble(layer -> Arrays.stream(values, layer * cells, (layer + 1) * cells)
                        .filter(v -> !Double.isNaN(v))
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
        if (own.unit().equals(Units.CELSIUS)
                && highest > HOTTEST_CELSIUS
                && !piece.file().ours()) {
            monitor.raise(Finding.warning(
                    "doubtful-unit",
                    piece.fileName() + ": '" + piece.name() + "' is stated in degrees Celsius but reaches "
                            + Text.number(highest) + ".",
                    "If it is in kelvin, say so under 'Units' (units)."));
        }
        if (conversion.equals(Units.Conversion.NONE)) {
            return;
        }
        // In kelvin the values settle it, since "anomaly" in a name can also describe how absolute values were made.
        boolean differences = own.unit().equals(Units.KELVIN) ? Units.areKelvinDifferences(highest) : own.anomaly();
        for (int layer : layers) {
            for (int i = layer * cells; i < (layer + 1) * cells; i++) {
                values[i] = differences ? conversion.difference(values[i]) : conversion.value(values[i]);
            }
        }
        monitor.note("'" + piece.name() + "' was converted from " + own.unit() + " to " + unit
                + (differences ? ", as differences." : "."));
    }

    private void report(Field field, Meaning meaning) {
        if (meaning.anomaly()) {
            monitor.note("'" + field.name() + "' holds anomalies.");
        }
        if (meaning.unit().isEmpty() && !pieces.get(0).file().ours()) {
            monitor.note("'" + pieces.get(0).name() + "' states no unit; one can be given under 'Units' (units).");
        }
        List<Integer> absent = IntStream.range(0, field.layers())
                .filter(layer -> !filledBy.containsKey(layer))
                .boxed()
                .toList();
        if (!absent.isEmpty()) {
            monitor.raise(Finding.warning(
                    "empty-maps",
                    "The files differ in length: " + absent.size() + " of the " + field.layers() + " maps of '"
                            + field.name() + "' are in none and stay empty, the first" + describe(absent.get(0)) + ".",
                    "Add the missing files, or choose a period that all have."));
        }
        List<String> empty = filledBy.keySet().stream()
                .sorted()
                .filter(layer -> Arrays.stream(field.layer(layer)).allMatch(Double::isNaN))
                .map(this::describe)
                .toList();
        if (!empty.isEmpty()) {
            monitor.raise(Finding.warning(
                    "empty-maps",
                    "'" + field.name() + "' has no values" + empty.get(0)
                            + (empty.size() > 1 ? " and in " + (empty.size() - 1) + " more maps." : "."),
                    "Leave out those members or steps, or choose a region that they cover."));
        }
    }

    private String describe(int layer) {
        int[] positions = Axis.positions(axes, layer);
        return axes.isEmpty()
                ? ""
                : IntStream.range(0, axes.size())
                        .mapToObj(a -> axes.get(a).name() + " "
                                + (axes.get(a).name().equals(Axis.TIME)
                                        ? Text.fixed(axes.get(a).value(positions[a]), 2)
                                        : axes.get(a).label(positions[a])))
                        .collect(Collectors.joining(", ", " for ", ""));
    }

    private void requireAlike(Piece piece, boolean alike, String difference, String remedy) {
        if (!alike) {
            throw new InputException(
                            "'" + piece.name() + "' " + difference + " in "
                                    + pieces.get(0).fileName() + ".",
                            remedy + ", or leave one of the files out.")
                    .in(piece.fileName());
        }
    }

    private int index(String axisName) {
        return axes.stream().map(Axis::name).toList().indexOf(axisName);
    }
}
