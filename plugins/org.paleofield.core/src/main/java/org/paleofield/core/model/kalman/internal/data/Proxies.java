package org.paleofield.core.model.kalman.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.posterior.Datum;

/**
 * The values y, each on the scale of the climate that it tells of. The arrays are by value, and must not be changed.
 *
 * @param estimates where the sources are its samples, variable by variable: their shared errors
 * @param years CE; NaN for an undated value
 * @param spans the number of years that a value averages
 */
public record Proxies(
        List<Source> sources,
        Optional<SiteEstimates> estimates,
        int[] sourceOf,
        double[] years,
        double[] spans,
        double[] values)
        implements Storable {
    /** Collects values one by one. */
    static final class Builder {
        private final List<Source> sources = new ArrayList<>();
        private final IntStream.Builder sourceOf = IntStream.builder();
        private final DoubleStream.Builder years = DoubleStream.builder();
        private final DoubleStream.Builder spans = DoubleStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();

        /** Its number. */
        int add(Source source) {
            sources.add(source);
            return sources.size() - 1;
        }

        void add(int source, double year, double span, double value) {
            sourceOf.add(source);
            years.add(year);
            spans.add(span);
            values.add(value);
        }

        Proxies build(Optional<SiteEstimates> estimates) {
            return new Proxies(
                    List.copyOf(sources),
                    estimates,
                    sourceOf.build().toArray(),
                    years.build().toArray(),
                    spans.build().toArray(),
                    values.build().toArray());
        }
    }

    public int size() {
        return values.length;
    }

    public Source source(int value) {
        return sources.get(sourceOf[value]);
    }

    /** Some of the values. The sources keep their numbers. */
    public Proxies where(IntPredicate keep) {
        int[] kept = IntStream.range(0, size()).filter(keep).toArray();
        return new Proxies(
                sources,
                estimates,
                Arrays.stream(kept).map(i -> sourceOf[i]).toArray(),
                Sorting.gather(years, kept),
                Sorting.gather(spans, kept),
                Sorting.gather(values, kept));
    }

    /** In the variable's own unit; on a log or root scale the error is that of an equally wide 90 % interval. */
    public Datum datum(int value, List<String> variables) {
        Source source = source(value);
        Probe probe = source.probe();
        double z90 = 1.6448536269514722;
        double sd = probe.scale() == VariableScale.LINEAR
                ? source.sd()
                : (probe.scale().invert(values[value] + z90 * source.sd())
                                - probe.scale().invert(values[value] - z90 * source.sd()))
                        / (2 * z90);
        return new Datum(
                source.site(),
                probe.lat(),
                probe.lon(),
                probe.cell(),
                Axis.ageOf(years[value]),
                variables.get(probe.variable()),
                probe.scale().invert(values[value]),
                sd);
    }

    @Override
    public Parts toParts() {
        return Parts.of("kalman-proxies", 1)
                .withAll("sources", sources)
                .withOptional("estimates", estimates)
                .with("source_of", sourceOf)
                .with("years", years)
                .with("spans", spans)
                .with("values", values);
    }

    public static Proxies fromParts(Parts parts) {
        return new Proxies(
                parts.expect("kalman-proxies", 1).all("sources", Source::fromParts),
                parts.optional("estimates").map(SiteEstimates::fromParts),
                parts.integers("source_of"),
                parts.numbers("years"),
                parts.numbers("spans"),
                parts.numbers("values"));
    }
}
