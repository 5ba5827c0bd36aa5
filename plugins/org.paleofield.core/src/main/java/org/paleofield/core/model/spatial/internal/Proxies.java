package org.paleofield.core.model.spatial.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.transfer.internal.Presences;

/**
 * The proxies that lie on the grid. Values are in the prior's units, and name its variables.
 *
 * <p>Data are numbered through both lists, the values first.
 */
public record Proxies(List<Value> values, List<Sample> samples) implements Storable {
    /**
     * A measured value.
     *
     * @param correlation between the errors of the site's variables
     */
    public record Value(Datum datum, double correlation) {}

    /** The calibration's taxa that are present in a fossil sample. */
    public record Sample(Datum datum, BitSet present) {}

    public List<Datum> data() {
        return Stream.concat(values.stream().map(Value::datum), samples.stream().map(Sample::datum))
                .toList();
    }

    public Proxies where(IntPredicate keep) {
        return new Proxies(
                IntStream.range(0, values.size())
                        .filter(keep)
                        .mapToObj(values::get)
                        .toList(),
                IntStream.range(0, samples.size())
                        .filter(s -> keep.test(values.size() + s))
                        .mapToObj(samples::get)
                        .toList());
    }

    @Override
    public Parts toParts() {
        List<Datum> data = data();
        int taxa = samples.stream()
                .mapToInt(sample -> sample.present.length())
                .max()
                .orElse(0);
        return Parts.of("spatial-proxies", 1)
                .withTexts("sites", data.stream().map(Datum::site).toList())
                .withTexts("variables", data.stream().map(Datum::variable).toList())
                .with("cells", data.stream().mapToInt(Datum::cell).toArray())
                .with("lats", data.stream().mapToDouble(Datum::lat).toArray())
                .with("lons", data.stream().mapToDouble(Datum::lon).toArray())
                .with("ages", data.stream().mapToDouble(Datum::age).toArray())
                .with("values", data.stream().mapToDouble(Datum::value).toArray())
                .with("sds", data.stream().mapToDouble(Datum::sd).toArray())
                .with(
                        "correlations",
                        values.stream().mapToDouble(Value::correlation).toArray())
                .with("taxa", taxa)
                .with(
                        "present",
                        Presences.pack(samples.stream().map(Sample::present).toList(), taxa));
    }

    public static Proxies fromParts(Parts parts) {
        List<String> sites = parts.expect("spatial-proxies", 1).texts("sites");
        List<String> variables = parts.texts("variables");
        IntFunction<Datum> datum = i -> new Datum(
                sites.get(i),
                parts.numbers("lats")[i],
                parts.numbers("lons")[i],
                parts.integers("cells")[i],
                parts.numbers("ages")[i],
                variables.get(i),
                parts.numbers("values")[i],
                parts.numbers("sds")[i]);
        double[] correlations = parts.numbers("correlations");
        List<BitSet> present =
                Presences.unpack(parts.bytes("present"), sites.size() - correlations.length, parts.integer("taxa"));
        return new Proxies(
                IntStream.range(0, correlations.length)
                        .mapToObj(i -> new Value(datum.apply(i), correlations[i]))
                        .toList(),
                IntStream.range(0, present.size())
                        .mapToObj(s -> new Sample(datum.apply(correlations.length + s), present.get(s)))
                        .toList());
    }
}
