package org.paleofield.core.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.assemblage.StoredPlaces;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Place;

/**
 * The joint likelihood of many samples, as estimates z with errors that they partly share. For sample i, on the
 * variables' scales,
 *
 * <pre>z_i = c_i + w_i (own_i + record_site(i) + regional(place_i)) + g_i common</pre>
 *
 * where c_i is the climate at its site, w_i its widening and g_i its common factor.
 *
 * @param units of the variables before they are scaled; empty if not known
 * @param distanceLimit a sample farther than this from the training set has no analogue
 * @param findings the answers to the checks of the calibration and of these samples, which a result should carry
 */
public record SiteEstimates(
        List<String> variables,
        List<String> units,
        List<VariableScale> scales,
        ErrorBudget errors,
        List<SiteEstimate> samples,
        double distanceLimit,
        List<Finding> findings)
        implements Storable {
    /** A table of proxies, as the field models take it. */
    public static final TableSpec TABLE = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("sample"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("value"),
            ColumnSpec.number("sd"),
            ColumnSpec.text("unit"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q95"));

    /** Each sample's distance from the training set, the limit of an analogue, and the factor on its errors. */
    public static final TableSpec DISTANCES = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("sample"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("distance"),
            ColumnSpec.number("limit"),
            ColumnSpec.number("widening"));

    private static final double Z90 = 1.6448536269514722;

    public SiteEstimates {
        variables = List.copyOf(variables);
        units = List.copyOf(units);
        scales = List.copyOf(scales);
        samples = List.copyOf(samples);
        findings = List.copyOf(findings);
    }

    /** The covariance of the errors of two samples' estimates. */
    public Covariance covariance(int i, int j) {
        return Covariance.of(variables.size(), (u, v) -> covariance(i, u, j, v));
    }

    /** Of the errors of one sample's variable u, and another's variable v. */
    public double covariance(int i, int u, int j, int v) {
        SiteEstimate a = samples.get(i);
        SiteEstimate b = samples.get(j);
        Place here = a.place();
        Place there = b.place();
        boolean oneSite = here.site().equals(there.site());
        double correlation = here.isLocated() && there.isLocated()
                ? errors.regionalCorrelation(Grid.distanceKm(here.lat(), here.lon(), there.lat(), there.lon()))
                : oneSite ? 1 : 0;
        double local = (i == j ? errors.own().get(u, v) : 0)
                + (oneSite ? errors.record().get(u, v) : 0)
                + correlation * errors.regional().get(u, v);
        return a.widening() * b.widening() * local
                + a.commonFactor() * b.commonFactor() * errors.common().get(u, v);
    }

    /** A sample's estimate in the variable's unit. On a log or root scale it is the median. */
    public double value(int sample, int variable) {
        return scales.get(variable).invert(samples.get(sample).value()[variable]);
    }

    /** Its whole error in that unit: the standard deviation of a normal error with an equally wide 90 % interval. */
    public double sd(int sample, int variable) {
        return (bound(sample, variable, Z90) - bound(sample, variable, -Z90)) / (2 * Z90);
    }

    private double bound(int sample, int variable, double deviations) {
        VariableScale scale = scales.get(variable);
        // A root far below zero would leave an interval of no width, so it starts from the value.
        return scale.invert(scale.apply(value(sample, variable))
                + deviations * Math.sqrt(covariance(sample, variable, sample, variable)));
    }

    /** Of one sample by itself, with all four parts of its error, as a function of the scaled climate. */
    public GaussianLikelihood likelihood(int sample) {
        return GaussianLikelihood.of(
                ForwardModel.direct(variables), samples.get(sample).value(), covariance(sample, sample));
    }

    /** One row for each sample and variable, in the variables' units and the columns {@link #TABLE}. */
    public Table table() {
        Table.Builder table = Table.builder(TABLE);
        for (int i = 0; i < samples.size(); i++) {
            Place place = samples.get(i).place();
            for (int v = 0; v < variables.size(); v++) {
                table.add(
                        place.site(),
                        place.sample(),
                        place.lat(),
                        place.lon(),
                        place.age(),
                        variables.get(v),
                        value(i, v),
                        sd(i, v),
                        units.get(v),
                        bound(i, v, -Z90),
                        bound(i, v, Z90));
            }
        }
        return table.build();
    }

    /** One row for each sample, in the columns {@link #DISTANCES}. */
    public Table distances() {
        Table.Builder table = Table.builder(DISTANCES);
        for (SiteEstimate sample : samples) {
            Place place = sample.place();
            table.add(
                    place.site(),
                    place.sample(),
                    place.lat(),
                    place.lon(),
                    place.age(),
                    sample.distance(),
                    distanceLimit,
                    sample.widening());
        }
        return table.build();
    }

    /** With other samples, such as those on a grid, or pseudo-proxies. */
    public SiteEstimates withSamples(List<SiteEstimate> others) {
        return new SiteEstimates(variables, units, scales, errors, others, distanceLimit, findings);
    }

    /** The estimates of some of the variables, which hold whatever the others were. */
    public SiteEstimates only(List<String> names) {
        if (!variables.containsAll(names)) {
            throw new IllegalArgumentException(names + " are not all among " + variables);
        }
        int[] kept = names.stream().mapToInt(variables::indexOf).toArray();
        return new SiteEstimates(
                names,
                Arrays.stream(kept).mapToObj(units::get).toList(),
                Arrays.stream(kept).mapToObj(scales::get).toList(),
                errors.select(kept),
                samples.stream()
                        .map(sample -> new SiteEstimate(
                                sample.place(),
                                Sorting.gather(sample.value(), kept),
                                Sorting.gather(sample.today(), kept),
                                sample.distance(),
                                sample.widening(),
                                sample.commonFactor()))
                        .toList(),
                distanceLimit,
                findings);
    }

    @Override
    public Parts toParts() {
        return Parts.of("site-estimates", 1)
                .withTexts("variables", variables)
                .withTexts("units", units)
                .withTexts("scales", scales.stream().map(Enum::name).toList())
                .with("errors", errors)
                .with(
                        "places",
                        new StoredPlaces(
                                samples.stream().map(SiteEstimate::place).toList()))
                .with("values", joined(SiteEstimate::value))
                .with("today", joined(SiteEstimate::today))
                .with("distances", each(SiteEstimate::distance))
                .with("widenings", each(SiteEstimate::widening))
                .with("common_factors", each(SiteEstimate::commonFactor))
                .with("distance_limit", distanceLimit)
                .withAll("findings", findings);
    }

    public static SiteEstimates fromParts(Parts parts) {
        List<Place> places = StoredPlaces.fromParts(
                        parts.expect("site-estimates", 1).child("places"))
                .places();
        double[][] values = Vectors.split(parts.numbers("values"), places.size());
        double[][] today = Vectors.split(parts.numbers("today"), places.size());
        return new SiteEstimates(
                parts.texts("variables"),
                parts.texts("units"),
                parts.texts("scales").stream().map(VariableScale::valueOf).toList(),
                ErrorBudget.fromParts(parts.child("errors")),
                IntStream.range(0, places.size())
                        .mapToObj(s -> new SiteEstimate(
                                places.get(s),
                                values[s],
                                today[s],
                                parts.numbers("distances")[s],
                                parts.numbers("widenings")[s],
                                parts.numbers("common_factors")[s]))
                        .toList(),
                parts.number("distance_limit"),
                parts.all("findings", Finding::fromParts));
    }

    private double[] each(ToDoubleFunction<SiteEstimate> entry) {
        return samples.stream().mapToDouble(entry).toArray();
    }

    private double[] joined(Function<SiteEstimate, double[]> entries) {
        return Vectors.concat(samples.stream().map(entries).toArray(double[][]::new));
    }
}
