package org.paleofield.core.compare;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;

/** Maps from elsewhere, with normal errors where they state any, and how to read them. Immutable. */
public final class PublishedFields {
    /** What the values are. */
    public enum Kind {
        /** Anomalies if the file or their name says so, or if they lie nearer to zero than to the absolute climate. */
        AUTOMATIC,
        ANOMALIES,
        ABSOLUTE
    }

    private static final Pattern ANOMALY = Pattern.compile("(?i)anom|(^|_)anm($|_)|delta");

    private final Fields fields;
    private final Map<String, String> names;
    private final Map<String, String> errors;
    private final Kind kind;
    private final double sharedError;

    private PublishedFields(
            Fields fields, Map<String, String> names, Map<String, String> errors, Kind kind, double sharedError) {
        if (!(sharedError >= 0 && sharedError <= 1)) {
            throw new InputException(
                    "The shared part of an error cannot be " + sharedError + ".", "Use a share from 0 to 1.");
        }
        this.fields = fields;
        this.names = names;
        this.errors = errors;
        this.kind = kind;
        this.sharedError = sharedError;
    }

    /** A variable V is found as V or V_mean, and its standard error under that name or V, with _sd or _se behind. */
    public static PublishedFields of(Fields fields) {
        return new PublishedFields(fields, Map.of(), Map.of(), Kind.AUTOMATIC, 1);
    }

    /** The published names of the reconstruction's variables, and of their standard errors. */
    public PublishedFields withNames(Map<String, String> ofValues, Map<String, String> ofErrors) {
        return new PublishedFields(fields, keyed(ofValues), keyed(ofErrors), kind, sharedError);
    }

    public PublishedFields withKind(Kind value) {
        return new PublishedFields(fields, names, errors, value, sharedError);
    }

    /** The share of the error's variance that all cells have in common. Files do not say, and 1 is the cautious guess. */
    public PublishedFields withSharedError(double share) {
        return new PublishedFields(fields, names, errors, kind, share);
    }

    Fields fields() {
        return fields;
    }

    void requireKnown(List<String> variables) {
        List<String> unknown = Stream.concat(names.keySet().stream(), errors.keySet().stream())
                .filter(name -> variables.stream()
                        .noneMatch(variable -> Text.key(variable).equals(name)))
                .toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "The reconstruction has no " + Text.list(unknown) + ".",
                    "Put one of its variables before each sign of equality: " + Text.list(variables) + ".");
        }
    }

    /** The counterpart of a reconstructed variable on the common grid; empty if there is none. */
    Optional<Side> counterpart(Side own, Grid grid, ComparisonSettings settings, Monitor monitor) {
        String variable = own.quantity().name();
        return find(names, variable, variable, variable + "_mean").map(field -> {
            Side mean = Side.of(field, fields.grid()).on(grid, monitor);
            boolean anomaly = kind == Kind.AUTOMATIC
                    ? isAnomaly(field, mean, own.on(grid, monitor), settings, monitor)
                    : kind == Kind.ANOMALIES;
            Optional<Field> error = find(
                    errors, variable, field.name() + "_sd", field.name() + "_se", variable + "_sd", variable + "_se");
            monitor.raise(
                    Finding.note(
                            "published-field",
                            "The " + variable + " is compared with the published " + field.name() + ", read as "
                                    + (anomaly ? "anomalies" : "absolute values")
                                    + error.map(sd -> ", with the standard error " + sd.name() + ".")
                                            .orElse(
                                                    ". It has no standard error and is taken as exact, so that the differences look surer than they are.")));
            RandomStream random =
                    RandomStream.of(settings.seed()).child("published").child(variable);
            return error.map(sd -> withError(mean, errors(field, sd).on(grid, monitor), random))
                    .orElse(mean)
                    .withAnomaly(anomaly);
        });
    }

    private Side errors(Field field, Field sd) {
        if (!sd.axes().equals(field.axes()) || Arrays.stream(sd.values()).anyMatch(value -> value < 0)) {
            throw new InputException(
                    "The published " + sd.name() + " is negative somewhere, or has other axes than " + field.name()
                            + ".",
                    "Name the field that holds its standard error.");
        }
        return Side.of(sd, fields.grid()).withAnomaly(true).in(field.unit());
    }

    private Side withError(Side mean, Side sd, RandomStream random) {
        return new Side(mean.quantity(), mean.grid(), (draw, layer) -> {
            RandomStream own = random.child(draw).child(layer);
            double common = Math.sqrt(sharedError) * random.child(draw).normal();
            double[] values = mean.values().of(draw, layer);
            double[] sds = sd.values().of(draw, layer);
            Arrays.setAll(
                    values, cell -> values[cell] + sds[cell] * (common + Math.sqrt(1 - sharedError) * own.normal()));
            return values;
        });
    }

    private static boolean isAnomaly(
            Field field, Side published, Side own, ComparisonSettings settings, Monitor monitor) {
        if (field.isAnomaly() || ANOMALY.matcher(field.name()).find()) {
            return true;
        }
        Optional<double[]> climate = own.quantity().anomaly()
                ? own.reference(settings.reference(), own.quantity().name(), monitor)
                : Optional.of(own.values().of(0, 0));
        double[] asAnomalies =
                published.withAnomaly(true).in(own.quantity().unit()).values().of(0, 0);
        double[] asAbsolute = published.in(own.quantity().unit()).values().of(0, 0);
        return climate.map(absolute -> IntStream.range(0, absolute.length)
                                .mapToDouble(cell ->
                                        Math.abs(asAnomalies[cell]) - Math.abs(asAbsolute[cell] - absolute[cell]))
                                .filter(Double::isFinite)
                                .sum()
                        < 0)
                .orElse(true);
    }

    private Optional<Field> find(Map<String, String> given, String variable, String... usual) {
        return Optional.ofNullable(given.get(Text.key(variable)))
                .map(fields::get)
                .or(() -> Arrays.stream(usual)
                        .flatMap(name -> fields.find(name).stream())
                        .findFirst());
    }

    private static Map<String, String> keyed(Map<String, String> pairs) {
        Map<String, String> keyed = new LinkedHashMap<>();
        pairs.forEach((variable, name) -> keyed.put(Text.key(variable), name));
        return keyed;
    }
}
