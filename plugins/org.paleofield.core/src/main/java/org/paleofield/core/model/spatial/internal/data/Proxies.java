package org.paleofield.core.model.spatial.internal.data;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.internal.DatumLists;

/**
 * The proxies that lie on the grid. Data are numbered through the values and then the samples. The sites have no stored form
 * and are never withheld.
 *
 * @param budget of the values that are estimates from assemblages, on the prior's scales
 */
public record Proxies(
        List<ProxyValue> values, List<Sample> samples, List<Placed<SiteLikelihood>> sites, Optional<ErrorBudget> budget)
        implements Storable {
    public static final Proxies NONE = new Proxies(List.of(), List.of(), List.of(), Optional.empty());

    /** The calibration's taxa that are present in a fossil sample. */
    public record Sample(Datum datum, BitSet present) {}

    public Proxies withValues(List<ProxyValue> others) {
        return new Proxies(others, samples, sites, budget);
    }

    public Proxies withSamples(List<Sample> others) {
        return new Proxies(values, others, sites, budget);
    }

    public Proxies withSites(List<Placed<SiteLikelihood>> others) {
        return new Proxies(values, samples, others, budget);
    }

    /** Whether the field integrates out. */
    public boolean areGaussian() {
        return samples.isEmpty() && sites.isEmpty();
    }

    public boolean haveAssemblages() {
        return values.stream().anyMatch(value -> value.kind() == ProxyKind.ASSEMBLAGES);
    }

    public List<Datum> data() {
        return Stream.concat(
                        values.stream().map(ProxyValue::datum), samples.stream().map(Sample::datum))
                .toList();
    }

    public Proxies where(IntPredicate keep) {
        return withValues(IntStream.range(0, values.size())
                        .filter(keep)
                        .mapToObj(values::get)
                        .toList())
                .withSamples(IntStream.range(0, samples.size())
                        .filter(s -> keep.test(values.size() + s))
                        .mapToObj(samples::get)
                        .toList());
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
        return Parts.of("spatial-proxies", 2)
                .with("data", DatumLists.toParts(data()))
                .with(
                        "correlations",
                        values.stream().mapToDouble(ProxyValue::correlation).toArray())
                .withTexts("names", values.stream().map(ProxyValue::name).toList())
                .with(
                        "details",
                        Vectors.concat(
                                values.stream().map(ProxyValue::toNumbers).toArray(double[][]::new)))
                .withOptional("budget", budget)
                .with("taxa", taxa)
                .with(
                        "present",
                        Presences.pack(samples.stream().map(Sample::present).toList(), taxa));
    }

    public static Proxies fromParts(Parts parts) {
        List<Datum> data =
                DatumLists.fromParts(parts.expect("spatial-proxies", 2).child("data"));
        double[] correlations = parts.numbers("correlations");
        int count = correlations.length;
        List<BitSet> present = Presences.unpack(parts.bytes("present"), data.size() - count, parts.integer("taxa"));
        boolean first = parts.version() == 1;
        List<String> names = first ? List.of() : parts.texts("names");
        double[][] details = first ? new double[0][] : Vectors.split(parts.numbers("details"), count);
        return new Proxies(
                IntStream.range(0, count)
                        .mapToObj(i -> first
                                ? ProxyValue.of(data.get(i), correlations[i])
                                : ProxyValue.fromNumbers(data.get(i), names.get(i), correlations[i], details[i]))
                        .toList(),
                IntStream.range(0, present.size())
                        .mapToObj(s -> new Sample(data.get(count + s), present.get(s)))
                        .toList(),
                List.of(),
                parts.optional("budget").map(ErrorBudget::fromParts));
    }
}
