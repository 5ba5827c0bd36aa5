package org.paleofield.core.marine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.transfer.TransferModel;

/**
 * The calibrations of all four proxies, for a table with one row for each measurement: proxy and value, and as far as they
 * are known site, lat, lon, age_bp, species, salinity, ph, omega, reductive, d18osw, sea_level_m and modern_sst.
 *
 * @param refitted those that replace the published ones, by proxy and species, such as "mgca ruber", and for TEX86 also by box
 */
public record MarineCalibration(MarineSettings settings, Map<String, Coefficients> refitted) implements TransferModel {
    public static final String KIND = "marine-calibration";

    /** Of a calibration's noise, the shares of variance that a record and a region are taken to have in common. */
    private static final double RECORD_SHARE = 0.2;

    private static final double REGIONAL_SHARE = 0.5;
    private static final double RANGE_KM = 1000;

    public MarineCalibration {
        refitted = Collections.unmodifiableMap(new TreeMap<>(refitted));
    }

    public static MarineCalibration published(MarineSettings settings) {
        return new MarineCalibration(settings, Map.of());
    }

    public static void requireColumns(TableSpec spec) {
        SampleReader.requireColumns(spec);
    }

    @Override
    public String method() {
        return "Marine calibrations";
    }

    @Override
    public List<String> variables() {
        return List.of(MarineModel.VARIABLE);
    }

    @Override
    public List<String> taxa() {
        return List.of();
    }

    @Override
    public Table reconstruct(Table fossil, Monitor monitor) {
        Table all = SeaTemperatures.of(this, fossil, Optional.empty(), monitor);
        return new Table(RECONSTRUCTION.names().stream().map(all::column).toList());
    }

    /**
     * The samples as the likelihood of a field model, each linearised at its own temperature. A field model has one common
     * error, so the errors of different calibrations count as one, which overstates what they share.
     */
    public SiteEstimates estimate(Table fossil, Monitor monitor) {
        List<MarineSample> samples = samples(fossil, monitor);
        List<Inversion> inverted =
                Parallel.map(samples.size(), monitor, i -> samples.get(i).alone());
        double[] values = inverted.stream().mapToDouble(Inversion::median).toArray();
        double[] noise = new double[values.length];
        double[] shared = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            MarineSample sample = samples.get(i);
            double curve = Math.hypot(sample.model().curveSd(values[i]), sample.iceError());
            double rest = Math.hypot(sample.model().coefficients().noise(), sample.waterSd());
            double degrees = inverted.get(i).sd() / Math.hypot(curve, rest);
            noise[i] = degrees * rest;
            shared[i] = degrees * curve;
        }
        double leastNoise = Arrays.stream(noise).min().orElseThrow();
        double leastShared = Arrays.stream(shared).min().orElseThrow();
        Covariance unit = Covariance.independent(leastNoise);
        return new SiteEstimates(
                variables(),
                List.of(Units.CELSIUS),
                List.of(VariableScale.LINEAR),
                new ErrorBudget(
                        unit.times(1 - RECORD_SHARE - REGIONAL_SHARE),
                        unit.times(RECORD_SHARE),
                        unit.times(REGIONAL_SHARE),
                        RANGE_KM,
                        Covariance.independent(leastShared)),
                IntStream.range(0, values.length)
                        .mapToObj(i -> new SiteEstimate(
                                samples.get(i).place(),
                                new double[] {values[i]},
                                new double[] {samples.get(i).modern()},
                                0,
                                noise[i] / leastNoise,
                                shared[i] / leastShared))
                        .toList(),
                1,
                SeaTemperatures.rangeChecks(samples, inverted));
    }

    List<MarineSample> samples(Table table, Monitor monitor) {
        return SampleReader.all(table, settings, monitor).stream()
                .map(sample -> sample.under(refitted))
                .toList();
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("settings", settings)
                .withTexts("groups", List.copyOf(refitted.keySet()))
                .withAll("refitted", List.copyOf(refitted.values()));
    }

    public static MarineCalibration fromParts(Parts parts) {
        List<String> groups = parts.expect(KIND, 1).texts("groups");
        List<Coefficients> fits = parts.all("refitted", Coefficients::fromParts);
        return new MarineCalibration(
                MarineSettings.fromParts(parts.child("settings")),
                IntStream.range(0, groups.size()).boxed().collect(Collectors.toMap(groups::get, fits::get)));
    }
}
