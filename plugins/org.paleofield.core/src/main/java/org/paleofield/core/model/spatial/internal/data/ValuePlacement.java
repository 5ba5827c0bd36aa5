package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.observation.Elevations;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.proxy.Measurement;

/**
 * Brings Gaussian proxies to their cells and the variables' scales. A site is not its cell: where its own modern climate is
 * known, what it differs by today is taken off.
 *
 * @param reference the modern climate, if the change from it is reconstructed
 */
public record ValuePlacement(Placement placement, Optional<Fields> reference) {
    /** The fall of temperature with height, in kelvin a metre. */
    private static final double LAPSE_RATE = 0.0065;

    /** An amount's value counts as at least this share of the simulated one, as zero has no place on a log scale. */
    private static final double LEAST_SHARE = 0.05;

    public List<ProxyValue> values(Table table) {
        List<Placed<Measurement>> placed = placement.onGrid(
                Measurements.read(table, placement.variables(), placement.monitor()),
                value -> List.of(value.variable()));
        double[] simulated = placement.ensemble().mean();
        List<ProxyValue> values = placed.stream()
                .map(each -> value(
                        each, table, simulated[placement.valueOf(each.proxy().variable(), each.cell())]))
                .toList();
        placed.stream()
                .filter(each -> each.proxy().anomaly() && Double.isNaN(base(each)))
                .map(each -> each.proxy().variable())
                .distinct()
                .forEach(this::warnUnlessAnomalies);
        placement.requireScale(values.stream().map(ProxyValue::datum).toList());
        return values;
    }

    /** The proxies that were there, with the estimates after their values. */
    public Proxies withEstimates(Proxies others, SiteEstimates estimates) {
        estimates.findings().forEach(placement.monitor()::raise);
        Ensemble ensemble = placement.ensemble();
        List<Units.Conversion> toCalibration =
                TaxonData.conversions(ensemble, estimates.variables(), estimates.units());
        List<Units.Conversion> toPrior = IntStream.range(0, toCalibration.size())
                .mapToObj(v -> back(toCalibration.get(v), estimates.scales().get(v)))
                .toList();
        ErrorBudget given = estimates.errors();
        UnaryOperator<Covariance> converted = part -> Covariance.of(
                part.size(), (a, b) -> toPrior.get(a).scale() * toPrior.get(b).scale() * part.get(a, b));
        var budget = new ErrorBudget(
                converted.apply(given.own()),
                converted.apply(given.record()),
                converted.apply(given.regional()),
                given.rangeKm(),
                converted.apply(given.common()));

        List<Placed<SiteEstimate>> placed = placement.onGrid(
                Observations.of(estimates.samples(), SiteEstimate::place, "fossil samples"),
                sample -> estimates.variables());
        List<ProxyValue> values = new ArrayList<>();
        List<String> names =
                estimates.variables().stream().map(name -> field(name).name()).toList();
        List<double[]> doubtful = IntStream.range(0, names.size())
                .mapToObj(v ->
                        doubtful(placed, v, toPrior.get(v), placement.frame().get(names.get(v))))
                .toList();
        for (int s = 0; s < placed.size(); s++) {
            SiteEstimate sample = placed.get(s).proxy();
            for (int v = 0; v < toPrior.size(); v++) {
                var from = new ProxyValue.Assemblage(
                        s, v, sample.widening(), sample.commonFactor(), sample.distance() / estimates.distanceLimit());
                values.add(estimate(placed.get(s), names.get(v), from, toPrior.get(v), doubtful.get(v)[s], budget));
            }
        }
        placement.requireScale(values.stream().map(ProxyValue::datum).toList());
        return new Proxies(
                Stream.concat(others.values().stream(), values.stream()).toList(),
                others.samples(),
                others.sites(),
                Optional.of(budget));
    }

    private ProxyValue value(Placed<Measurement> placed, Table table, double simulated) {
        Measurement given = placed.proxy();
        Frame.Layer layer = placement.frame().get(given.variable());
        boolean added = given.anomaly() && !Double.isNaN(base(placed));
        double value = added ? base(placed) + given.value() : given.value();
        double scaled =
                layer.toScale(layer.scale() == VariableScale.LOG ? Math.max(value, LEAST_SHARE * simulated) : value);
        double offset = given.anomaly() ? 0 : offset(layer.toScale(modern(placed, table)), layer, placed.cell());
        return new ProxyValue(
                placed.datum(given.variable(), value, given.sd()),
                placed.place().name(),
                given.correlation(),
                new ProxyValue.Scaled(
                        scaled - offset, given.sd() / layer.slope(scaled, layer.toScale(simulated)), offset, 0),
                Optional.empty());
    }

    private ProxyValue estimate(
            Placed<SiteEstimate> placed,
            String variable,
            ProxyValue.Assemblage from,
            Units.Conversion toPrior,
            double doubtful,
            ErrorBudget budget) {
        int v = from.variable();
        Frame.Layer layer = placement.frame().get(variable);
        double scaled = toPrior.value(placed.proxy().value()[v]);
        double offset = offset(toPrior.value(placed.proxy().today()[v]), layer, placed.cell());
        double sd = from.widening() * budget.own().plus(budget.record()).sd(v);
        double total = Math.hypot(
                Math.hypot(sd, from.widening() * budget.regional().sd(v)),
                from.commonFactor() * budget.common().sd(v));
        return new ProxyValue(
                placed.datum(
                        variable,
                        layer.scale().invert(scaled),
                        total
                                * layer.slope(
                                        scaled,
                                        Math.max(scaled, layer.scale() == VariableScale.ROOT ? total : scaled))),
                placed.place().name(),
                0,
                new ProxyValue.Scaled(scaled - offset, sd, offset, doubtful),
                Optional.of(from));
    }

    /**
     * Each site's offset less the mean of all. The training samples near a site tell its height well in some places and not at all
     * in others, whereas the mean, as that lakes lie above their cells, is sure.
     */
    private double[] doubtful(
            List<Placed<SiteEstimate>> samples, int variable, Units.Conversion toPrior, Frame.Layer layer) {
        Map<List<Object>, Double> bySite = new LinkedHashMap<>();
        Function<Placed<SiteEstimate>, List<Object>> site =
                sample -> List.of(sample.place().site(), sample.cell());
        samples.forEach(sample -> bySite.putIfAbsent(
                site.apply(sample), offset(toPrior.value(sample.proxy().today()[variable]), layer, sample.cell())));
        bySite.values().removeIf(offset -> offset == 0);
        double mean = bySite.values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(0);
        return samples.stream()
                .mapToDouble(sample -> bySite.getOrDefault(site.apply(sample), mean) - mean)
                .toArray();
    }

    /** Zero where the site's modern climate, or the cell's, is not known. */
    private double offset(double scaledModern, Frame.Layer layer, int cell) {
        double offset = scaledModern - layer.toScale(layer.today(cell));
        return reference.isPresent()
                        && Double.isFinite(offset)
                        && !field(layer.variable()).isAnomaly()
                ? offset
                : 0;
    }

    /** What an anomaly is added to; NaN if there is nothing. */
    private double base(Placed<Measurement> placed) {
        return reference.isPresent()
                ? placement.frame().get(placed.proxy().variable()).today(placed.cell())
                : Double.NaN;
    }

    /** From the row's own modern value, else for a temperature of the air from its height above the reference's; NaN if neither is given. */
    private double modern(Placed<Measurement> placed, Table table) {
        if (reference.isEmpty()) {
            return Double.NaN;
        }
        Field field = field(placed.proxy().variable());
        int row = placed.place().row();
        for (String name : List.of("modern_" + field.name(), "modern", "modern_value")) {
            Optional<Column> column = table.find(name).filter(given -> !given.isMissing(row));
            if (column.isPresent()) {
                String unit = Role.UNIT
                        .find(table)
                        .map(units -> units.text(row).strip())
                        .filter(text -> !text.isEmpty())
                        .orElse(column.get().unit());
                double modern = Units.conversion(unit, field.unit())
                        .orElse(Units.Conversion.NONE)
                        .value(column.get().number(row));
                PhysicalRange.require(
                        field.name(),
                        field.unit(),
                        new double[] {modern},
                        any -> "the modern value of " + placed.place().name());
                return modern;
            }
        }
        Optional<Field> height =
                reference.get().find("elevation").or(() -> reference.get().find("orog"));
        return Role.ELEVATION
                .find(table)
                .filter(any -> height.isPresent()
                        && PhysicalRange.isTemperature(field.name(), field.unit())
                        && Elevations.affect(field.name()))
                .map(elevations -> base(placed)
                        - LAPSE_RATE
                                * (Elevations.ofLand(elevations.number(row))
                                        - Elevations.ofSurface(
                                                height.orElseThrow().value(0, placed.cell()))))
                .orElse(Double.NaN);
    }

    /** The inverse of a change of unit, as it acts on a scale. */
    private static Units.Conversion back(Units.Conversion forth, VariableScale scale) {
        return switch (scale) {
            case LINEAR -> new Units.Conversion(1 / forth.scale(), -forth.offset() / forth.scale());
            case ROOT -> new Units.Conversion(1 / Math.sqrt(forth.scale()), 0);
            case LOG -> new Units.Conversion(1, -Math.log(forth.scale()));
        };
    }

    /** Absolute fields that lie near zero are rare enough for the scale check alone to judge an unlabelled ensemble. */
    private void warnUnlessAnomalies(String variable) {
        if (!field(variable).isAnomaly()) {
            double level = Moments.rootMeanSquare(Arrays.stream(field(variable).values())
                    .filter(Double::isFinite)
                    .toArray());
            placement
                    .monitor()
                    .raise(
                            Finding.warning(
                                    "taken-as-anomalies",
                                    "The " + variable
                                            + " proxies are anomalies, so the ensemble, whose values have a size of about "
                                            + Text.number(level) + ", is taken to hold anomalies too.",
                                    "If it does not, connect the modern climate, or convert the ensemble with Compute Anomalies."));
        }
    }

    private Field field(String variable) {
        return placement.ensemble().fields().get(variable);
    }
}
