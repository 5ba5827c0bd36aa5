package org.paleofield.core.model.spatial.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.prior.Ensemble;

/** The proxies alone beside the simulations alone and the posterior, in the cells with data. */
public record Comparison(List<GroupFit> fits) {
    public Table table() {
        Table.Builder table = Table.builder(SpatialProblem.COMPARISON);
        for (GroupFit fit : fits) {
            var maker = new RegionalMean.Maker(fit);
            List<Field> fields = fit.data.group.ensemble().fields().variables();
            for (int v = 0; v < fields.size(); v++) {
                Field field = fields.get(v);
                maker.regions(v).forEach((region, mean) -> {
                    Row row = Row.of(fit, mean);
                    table.add(
                            field.name(),
                            region,
                            mean.values().length,
                            row.change ? "change" : "value",
                            row.proxies[0],
                            row.proxies[1],
                            row.simulations[0],
                            row.simulations[1],
                            row.posterior[0],
                            row.posterior[1],
                            mean.disagreement(),
                            field.unit());
                });
            }
        }
        return table.build();
    }

    public Fields maps() {
        Grid grid = fits.get(0).data.group.ensemble().grid();
        List<Field> maps = new ArrayList<>();
        for (GroupFit fit : fits) {
            var maker = new RegionalMean.Maker(fit);
            IntStream.range(0, fit.data.group.ensemble().variables().size())
                    .forEach(v -> maps.addAll(maps(fit, v, maker.cells(v))));
        }
        return Fields.of(grid, maps);
    }

    private static List<Field> maps(GroupFit fit, int variable, List<RegionalMean> means) {
        if (means.isEmpty()) {
            return List.of();
        }
        Ensemble ensemble = fit.data.group.ensemble();
        Field field = ensemble.fields().variables().get(variable);
        Map<Integer, Row> rows = means.stream()
                .collect(Collectors.toMap(mean -> ensemble.cellOf(mean.values()[0]), mean -> Row.of(fit, mean)));
        boolean change = rows.values().stream().allMatch(Row::change);
        String of = change ? "change from the reference by " : "";
        List<Field> maps = new ArrayList<>();
        maps.add(map(ensemble, field, "proxies", of + "the proxies alone", field.unit(), rows, row -> row.proxies[0]));
        maps.add(map(
                ensemble,
                field,
                "simulations",
                of + "the simulations alone",
                field.unit(),
                rows,
                row -> row.simulations[0]));
        maps.add(map(ensemble, field, "posterior", of + "both together", field.unit(), rows, row -> row.posterior[0]));
        Axis sources = Axis.labelled(Axis.MEMBER, List.of("proxies", "simulations", "posterior"));
        maps.add(Field.of(
                        field.name() + "_sources",
                        field.unit(),
                        List.of(sources),
                        Vectors.concat(maps.stream().map(Field::values).toArray(double[][]::new)))
                .with(Field.DESCRIPTION, ClimateVariable.describe(field.name()) + ", " + of + "each source"));
        maps.replaceAll(map -> change ? map.with(Field.ANOMALY, "true") : map);
        maps.add(map(
                ensemble,
                field,
                "proxies_error",
                "standard error of the proxies alone",
                field.unit(),
                rows,
                row -> row.proxies[1]));
        maps.add(map(
                        ensemble,
                        field,
                        "disagreement",
                        "proxies less simulations, in standard deviations",
                        "1",
                        rows,
                        Row::disagreement)
                .with(Field.ANOMALY, "true"));
        Map<Integer, Double> distances = fit.data.proxies.values().stream()
                .filter(value -> value.assemblage().isPresent()
                        && value.datum().variable().equals(field.name()))
                .collect(Collectors.groupingBy(
                        value -> value.datum().cell(),
                        Collectors.averagingDouble(
                                value -> value.assemblage().orElseThrow().distance())));
        if (!distances.isEmpty()) {
            maps.add(map(
                    ensemble,
                    field,
                    "distance",
                    "distance of the samples from the training set; above 1 they have no analogue",
                    "1",
                    distances,
                    distance -> distance));
        }
        return maps;
    }

    private static <T> Field map(
            Ensemble ensemble,
            Field of,
            String suffix,
            String description,
            String unit,
            Map<Integer, T> byCell,
            ToDoubleFunction<T> entry) {
        double[] map = Vectors.filled(ensemble.grid().cells(), Double.NaN);
        byCell.forEach((cell, own) -> map[cell] = entry.applyAsDouble(own));
        return Field.of(of.name() + "_" + suffix, unit, map)
                .with(Field.DESCRIPTION, ClimateVariable.describe(of.name()) + ", " + description);
    }

    /** Each source as a mean and a standard deviation in the variable's unit: of the change, if the reference is known. */
    private record Row(
            boolean change, double[] proxies, double[] simulations, double[] posterior, double disagreement) {
        static Row of(GroupFit fit, RegionalMean mean) {
            Frame.Layer layer = mean.layer();
            Ensemble ensemble = fit.data.group.ensemble();
            double today = Arrays.stream(mean.values())
                    .mapToDouble(value -> layer.toScale(layer.today(ensemble.cellOf(value))))
                    .average()
                    .orElseThrow();
            double base = Double.isNaN(today) ? 0 : layer.scale().invert(today);
            double[] draws = new double[fit.draws()];
            Arrays.stream(mean.values())
                    .forEach(value -> Vectors.addScaled(
                            draws, 1.0 / mean.values().length, fit.field(fit.posterior.draws(), value)));
            BiFunction<Double, Double, double[]> inUnit = (centre, variance) ->
                    new double[] {layer.scale().invert(centre) - base, Math.sqrt(variance) * layer.slope(centre, centre)
                    };
            return new Row(
                    !Double.isNaN(today),
                    inUnit.apply(mean.proxies(), mean.proxyVariance()),
                    inUnit.apply(mean.simulations(), mean.memberVariance()),
                    inUnit.apply(Moments.mean(draws), Moments.variance(draws)),
                    mean.disagreement());
        }
    }
}
