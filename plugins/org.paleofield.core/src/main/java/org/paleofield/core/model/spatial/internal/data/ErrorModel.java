package org.paleofield.core.model.spatial.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/**
 * The unknowns of the Gaussian data stage: extra errors, factors on the stated errors, and the correlation within a record.
 * Those that are fixed, or that no datum informs, are left out.
 */
public final class ErrorModel {
    /** The correlation's prior, Beta(1/2, 1/2), is scaled to end here: at 1, a record whose values repeat would have no proper posterior. */
    private static final double MOST_CORRELATION = 0.999;

    /** Of the factor's logarithm. Stated errors are often wrong by a factor of two; those measured on withheld samples less so. */
    private static final double STATED_SPREAD = 0.6;

    private static final double MEASURED_SPREAD = 0.3;

    public final List<Unknown> unknowns;
    private final String suffix;
    private final String correlationName;
    private final double fixedCorrelation;

    /** Of the parameters of a value's errors. The variables of a group's assemblages have one factor. */
    public record Names(String extra, String factor) {
        public static Names of(ProxyValue value, String suffix) {
            String variable = value.datum().variable();
            return value.kind() == ProxyKind.VALUES
                    ? new Names("extra_error_" + variable, "error_factor_" + variable)
                    : new Names("assemblage_extra_error_" + variable, "assemblage_error_factor" + suffix);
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
            return Math.hypot(factor(names) * value.scaled().sd(), extra(names));
        }
    }

    public ErrorModel(Group group, List<ProxyValue> values, SpatialSettings settings) {
        Ensemble ensemble = group.ensemble();
        suffix = group.suffix();
        correlationName = "record_correlation" + suffix;
        fixedCorrelation = settings.recordCorrelation().orElse(0);
        double[] spread = ensemble.sd();
        Map<String, Unknown> byName = new LinkedHashMap<>();
        for (ProxyKind kind : List.of(ProxyKind.VALUES, ProxyKind.ASSEMBLAGES)) {
            for (int v = 0; v < ensemble.variables().size(); v++) {
                int index = v;
                String variable = ensemble.variables().get(v);
                List<ProxyValue> own = values.stream()
                        .filter(value ->
                                value.kind() == kind && value.datum().variable().equals(variable))
                        .toList();
                if (own.isEmpty()) {
                    continue;
                }
                Names names = Names.of(own.get(0), suffix);
                if (settings.extraErrorScale() > 0) {
                    double scale = Moments.rootMeanSquare(own.stream()
                            .mapToDouble(value -> Math.hypot(
                                    value.scaled().sd(),
                                    spread[ensemble.value(index, value.datum().cell())]))
                            .toArray());
                    byName.put(
                            names.extra,
                            Unknown.halfNormal(
                                    Quantity.parameter(
                                            names.extra,
                                            group.unit(v),
                                            "Standard deviation of " + variable
                                                    + " between a site and its cell, beyond the stated error"),
                                    settings.extraErrorScale() * scale));
                }
                if (settings.errors().inferFactor()) {
                    boolean stated = kind == ProxyKind.VALUES;

                    byName.put(
                            names.factor,
                            Unknown.logNormal(
                                    Quantity.parameter(
                                            names.factor,
                                            "1",
                                            "Factor on the stated errors of "
                                                    + (stated ? variable : "the assemblages")),
                                    1,
                                    stated ? STATED_SPREAD : MEASURED_SPREAD));
                }
            }
        }
        if (infersCorrelation(values, settings)) {
            byName.put(
                    correlationName,
                    Unknown.ofQuantiles(
                            Quantity.parameter(correlationName, "1", "Correlation of the errors within a record"),
                            p -> MOST_CORRELATION * Math.pow(Math.sin(Math.PI * p / 2), 2)));
        }
        unknowns = List.copyOf(byName.values());
    }

    /** Whether these values leave any of their errors' parameters unknown. */
    public static boolean isUnknown(List<ProxyValue> values, SpatialSettings settings) {
        return settings.extraErrorScale() > 0
                || settings.errors().inferFactor()
                || settings.errors().heavyTails()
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
