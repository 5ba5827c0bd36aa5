package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.proxy.Place;

/** Pseudo-proxies of any kind, drawn from their likelihood. {@link PseudoProxies} is the form for a table of values. */
public final class PseudoSamples {
    private PseudoSamples() {}

    /** New data of the same kind as a sample's, given the truth in its cell at its age. */
    public static SiteLikelihood simulate(Fields truth, Place place, SiteLikelihood like, RandomStream random) {
        return like.simulate(climate(truth, truths(truth, like.variables()), place), random);
    }

    /** The same samples with new estimates: the truth, in the estimates' units, plus all four parts of their error. */
    public static SiteEstimates simulate(Fields truth, SiteEstimates like, RandomStream random) {
        List<Truth> truths = truths(truth, like.variables());
        List<Place> places = like.samples().stream().map(SiteEstimate::place).toList();
        List<double[]> climates =
                places.stream().map(place -> climate(truth, truths, place)).toList();
        ErrorBudget errors = like.errors();
        int n = truths.size();
        var regions = new RegionalErrors(places, errors.rangeKm());
        DMatrixRMaj fields = new DMatrixRMaj(
                Stream.generate(() -> regions.draw(random)).limit(n).toArray(double[][]::new));
        DMatrixRMaj regional = Matrices.times(root(errors.regional()), fields);
        double[] common = Matrices.times(root(errors.common()), random.normals(n));
        DMatrixRMaj ofRecord = root(errors.record());
        DMatrixRMaj ofSample = root(errors.own());
        Map<String, double[]> records = new HashMap<>();
        List<SiteEstimate> samples = new ArrayList<>();
        for (int s = 0; s < places.size(); s++) {
            SiteEstimate sample = like.samples().get(s);
            double[] record =
                    records.computeIfAbsent(sample.place().site(), any -> Matrices.times(ofRecord, random.normals(n)));
            double[] value = Matrices.times(ofSample, random.normals(n));
            for (int v = 0; v < n; v++) {
                value[v] = like.scales().get(v).apply(climates.get(s)[v])
                        + sample.widening() * (value[v] + record[v] + regional.get(v, s))
                        + sample.commonFactor() * common[v];
            }
            samples.add(sample.withValue(value));
        }
        return like.withSamples(samples);
    }

    private static List<Truth> truths(Fields truth, List<String> variables) {
        return variables.stream().map(truth::get).map(Truth::new).toList();
    }

    private static double[] climate(Fields fields, List<Truth> truths, Place place) {
        OptionalInt cell = fields.grid().locate(place.lat(), place.lon());
        double[] climate = truths.stream()
                .mapToDouble(truth -> cell.isPresent() ? truth.at(cell.getAsInt(), place.age()) : Double.NaN)
                .toArray();
        if (!Arrays.stream(climate).allMatch(Double::isFinite)) {
            throw new InputException(
                    "The truth has no value at the place and age of " + place.name() + ".", "Leave that sample out.");
        }
        return climate;
    }

    /** The symmetric root, since a part of the error may be zero and then has no Cholesky factor. */
    private static DMatrixRMaj root(Covariance covariance) {
        return Matrices.withEigenvalues(
                Matrices.of(covariance.size(), covariance.size(), covariance::get),
                value -> Math.sqrt(Math.max(0, value)));
    }
}
