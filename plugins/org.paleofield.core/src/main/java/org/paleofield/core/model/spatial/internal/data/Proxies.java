package org.paleofield.core.model.spatial.internal.data;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.internal.DatumLists;

/**
 * The proxies that lie on the grid. Values are in the prior's units, and name its variables.
 *
 * <p>Data are numbered through the values and then the samples. The sites have no stored form and are never withheld.
 */
public record Proxies(List<Value> values, List<Sample> samples, List<Placed<SiteLikelihood>> sites)
        implements Storable {
    public static final Proxies NONE = new Proxies(List.of(), List.of(), List.of());

    /**
     * A measured value.
     *
     * @param correlation between the errors of the site's variables
     */
    public record Value(Datum datum, double correlation) {}

    /** The calibration's taxa that are present in a fossil sample. */
    public record Sample(Datum datum, BitSet present) {}

    public Proxies withValues(List<Value> others) {
        return new Proxies(others, samples, sites);
    }

    public Proxies withSamples(List<Sample> others) {
        return new Proxies(values, others, sites);
    }

    public Proxies withSites(List<Placed<SiteLikelihood>> others) {
        return new Proxies(values, samples, others);
    }

    /** Whether the field integrates out. */
    public boolean areGaussian() {
        return samples.isEmpty() && sites.isEmpty();
    }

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
                        .toList(),
                sites);
    }

    @Override
    public Parts toParts() {
        if (!sites.isEmpty()) {
            throw new IllegalStateException(
                    "A problem with likelihoods of its own cannot be stored; its posterior can.");
        }
        int taxa = samples.stream()
                .mapToInt(sample -> sample.present.length())
                .max()
                .orElse(0);
        return Parts.of("spatial-proxies", 1)
                .with("data", DatumLists.toParts(data()))
                .with(
                        "correlations",
                        values.stream().mapToDouble(Value::correlation).toArray())
                .with("taxa", taxa)
                .with(
                        "present",
                        Presences.pack(samples.stream().map(Sample::present).toList(), taxa));
    }

    public static Proxies fromParts(Parts parts) {
        List<Datum> data =
                DatumLists.fromParts(parts.expect("spatial-proxies", 1).child("data"));
        double[] correlations = parts.numbers("correlations");
        List<BitSet> present =
                Presences.unpack(parts.bytes("present"), data.size() - correlations.length, parts.integer("taxa"));
        return new Proxies(
                IntStream.range(0, correlations.length)
                        .mapToObj(i -> new Value(data.get(i), correlations[i]))
                        .toList(),
                IntStream.range(0, present.size())
                        .mapToObj(s -> new Sample(data.get(correlations.length + s), present.get(s)))
                        .toList(),
                List.of());
    }
}
