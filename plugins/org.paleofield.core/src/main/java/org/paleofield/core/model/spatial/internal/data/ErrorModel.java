package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/**
 * The unknowns of the Gaussian data stage: extra errors, factors on the stated errors, the weight of sites' offsets, and the correlation within a record.
 * Those that are fixed, or that no datum informs, are left out.
 */
public final class ErrorModel {
    /** The correlation's prior, Beta(1/2, 1/2), is scaled to end here: at 1, a record whose values repeat would have no proper posterior. */
    private static final double MOST_CORRELATION = 0.999;

    /** Of the factor's logarithm. Stated errors are often wrong by a factor of two; those measured on withheld samples less so. */
    private static final double STATED_SPREAD = 0.6;

    private static final double MEASURED_SPREAD = 0.3;

    /** The scale of the assemblages' extra error. */
    private static final double EXTRA_SHARE = 0.5;

    /** The mean and the standard deviation of the offsets' weight. */
    private static final double HALF = 0.5;

    public static final String OFFSET_WEIGHT = "site_offset_weight";

    public final List<Unknown> unknowns = new ArrayList<>();
    private final String suffix;
    private final String correlationName;
    private final double fixedCorrelation;

    /** Of the parameters of a value's errors. A group's assemblages have one set, and their extra error is a share of a sample's. */
    public record Names(String extra, String factor) {
        public static Names of(ProxyValue value, String suffix) {
            String variable = value.datum().variable();
            return value.kind() == ProxyKind.VALUES
                    ? new Names("extra_error_" + variable, "error_factor_" + variable)
                    : new Names("assemblage_extra_error" + suffix, "assemblage_error_factor" + suffix);
        }
    }

    /** The parameters in their own units, by name; one that is absent leaves the stated error as it is. */
    public record Errors(Map<String, Double> parameters, String suffix, double correlation) {
        /** A standard deviation that all values of a record share. */
        public double extra(Names names) {
            return parameters.getOrDefault(names.extra, 0.0);
        }

        public double factor(Names names) {
            return parameters.getOrDefault(names.factor, 1.0);
        }

        /** Of one value's error, without the regional and common parts. */
        public double sd(ProxyValue value) {
            Names names = Names.of(value, suffix);
            return Math.hypot(factor(names) * value.scaled().sd(), extra(names) * value.unitOfExtra());
        }

        /** The share of the doubtful part of each offset that does not hold. */
        public double distrust() {
            return 1 - parameters.getOrDefault(OFFSET_WEIGHT + suffix, 1.0);
        }

        /** Of the value's cell. */
        public double value(ProxyValue value) {
            return value.scaled().value() + distrust() * value.scaled().doubtful();
        }
    }

    public ErrorModel(Group group, List<ProxyValue> values, SpatialSettings settings) {
        Ensemble ensemble = group.ensemble();
        suffix = group.suffix();
        correlationName = "record_correlation" + suffix;
        fixedCorrelation = settings.recordCorrelation().orElse(0);
        double[] spread = ensemble.sd();
        for (int v = 0; v < ensemble.variables().size(); v++) {
            int index = v;
            String variable = ensemble.variables().get(v);
            List<ProxyValue> own = values.stream()
                    .filter(value -> value.kind() == ProxyKind.VALUES
                            && value.datum().variable().equals(variable))
                    .toList();
            if (!own.isEmpty()) {
                Names names = Names.of(own.get(0), suffix);
                double[] sds =
                        own.stream().mapToDouble(value -> value.scaled().sd()).toArray();
                double simulated = Moments.rootMeanSquare(own.stream()
                        .mapToDouble(value ->
                                spread[ensemble.value(index, value.datum().cell())])
                        .toArray());
                // With a factor, a few huge stated errors would set the prior of every value's total.
                double stated = settings.errors().inferFactor() ? Sorting.median(sds) : Moments.rootMeanSquare(sds);
                add(
                        Quantity.parameter(
                                names.extra,
                                group.unit(v),
                                "Standard deviation of " + variable
                                        + " between a site and its cell, beyond the stated error"),
                        Quantity.parameter(names.factor, "1", "Factor on the stated errors of " + variable),
                        Math.hypot(stated, simulated),
                        stated,
                        STATED_SPREAD,
                        settings);
            }
        }
        values.stream()
                .filter(value -> value.kind() == ProxyKind.ASSEMBLAGES)
                .findFirst()
                .map(value -> Names.of(value, suffix))
                .ifPresent(names -> add(
                        Quantity.parameter(
                                names.extra, "1", "Error between a site and its cell, as a share of an assemblage's"),
                        Quantity.parameter(names.factor, "1", "Factor on the errors of the assemblages"),
                        EXTRA_SHARE,
                        1,
                        MEASURED_SPREAD,
                        settings));
        if (haveDoubtfulOffsets(values)) {
            unknowns.add(Unknown.ofScore(
                    Quantity.parameter(
                            OFFSET_WEIGHT + suffix,
                            "1",
                            "How far a site differs from its cell as the modern samples nearby do"),
                    score -> HALF + HALF * score));
        }
        if (infersCorrelation(values, settings)) {
            unknowns.add(Unknown.ofQuantiles(
                    Quantity.parameter(correlationName, "1", "Correlation of the errors within a record"),
                    p -> MOST_CORRELATION * Math.pow(Math.sin(Math.PI * p / 2), 2)));
        }
    }

    private void add(
            Quantity extra, Quantity factor, double size, double stated, double spread, SpatialSettings settings) {
        double scale = settings.extraErrorScale() * size;
        if (settings.errors().inferFactor()) {
            unknowns.addAll(
                    scale > 0
                            ? Unknown.extraAndFactor(extra, factor, scale, stated, spread)
                            : List.of(Unknown.logNormal(factor, 1, spread)));
        } else if (scale > 0) {
            unknowns.add(Unknown.halfNormal(extra, scale));
        }
    }

    private static boolean haveDoubtfulOffsets(List<ProxyValue> values) {
        return values.stream().anyMatch(value -> value.scaled().doubtful() != 0);
    }

    /** Whether these values leave any of their errors' parameters unknown. */
    public static boolean isUnknown(List<ProxyValue> values, SpatialSettings settings) {
        return settings.extraErrorScale() > 0
                || settings.errors().inferFactor()
                || settings.errors().heavyTails()
                || haveDoubtfulOffsets(values)
                || infersCorrelation(values, settings);
    }

    private static boolean infersCorrelation(List<ProxyValue> values, SpatialSettings settings) {
        List<Datum> data = values.stream()
                .filter(value -> value.kind() == ProxyKind.VALUES)
                .map(ProxyValue::datum)
                .toList();
        long records = data.stream()
                .map(datum -> List.of(datum.site(), datum.cell(), datum.variable()))
                .distinct()
                .count();
        return settings.recordCorrelation().isEmpty() && records < data.size();
    }

    /** From parameters by name, which may include others. */
    public Errors errors(Map<String, Double> parameters) {
        return new Errors(parameters, suffix, parameters.getOrDefault(correlationName, fixedCorrelation));
    }
}
