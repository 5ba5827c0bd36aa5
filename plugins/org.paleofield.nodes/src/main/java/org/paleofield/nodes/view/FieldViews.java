package org.paleofield.nodes.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.nodes.internal.results.figure.FieldMaps;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.nodes.internal.results.figure.Selection;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/** Views of fields and of spatial priors. */
final class FieldViews {
    private FieldViews() {}

    static View of(Fields fields) {
        List<Picture> pictures = new ArrayList<>();
        if (fields.names().stream().filter(name -> name.endsWith("_mean")).count() > 1) {
            pictures.add(Picture.of("Means", () -> FieldMaps.of(fields, Selection.DEFAULT)));
        }
        fields.names()
                .forEach(name -> pictures.add(
                        Picture.of(name, () -> FieldMaps.of(fields.only(List.of(name)), Selection.DEFAULT))));
        return new View(summary(fields), pictures);
    }

    static View of(SpatialPrior prior) {
        Ensemble ensemble = prior.ensemble();
        List<Picture> pictures = new ArrayList<>();
        pictures.add(Picture.of(
                "Ensemble mean and spread",
                () -> FieldMaps.of(
                        Fields.of(
                                ensemble.grid(),
                                Stream.concat(
                                                maps(ensemble, "mean", ensemble.mean()),
                                                maps(ensemble, "sd", ensemble.sd()))
                                        .toList()),
                        new Selection(List.of(), List.of("mean", "sd"), Map.of()))));
        pictures.add(Picture.of("Correlation with one cell", () -> correlation(prior)));
        pictures.addAll(of(ensemble.fields()).pictures());
        return new View(prior.description() + "\n" + summary(ensemble.fields()), pictures);
    }

    /** How far the first covariance carries what is learnt of the first variable in the middle of its cells. */
    private static Figure correlation(SpatialPrior prior) {
        Ensemble ensemble = prior.ensemble();
        Grid grid = ensemble.grid();
        Covariance covariance = prior.covariances().get(0);
        int middle = grid.rows() / 2 * grid.columns() + grid.columns() / 2;
        int centre = IntStream.range(0, ensemble.size())
                .filter(value -> ensemble.variableOf(value) == 0)
                .boxed()
                .min(Comparator.comparingDouble(value -> Grid.distanceKm(
                        grid.lat(middle),
                        grid.lon(middle),
                        grid.lat(ensemble.cellOf(value)),
                        grid.lon(ensemble.cellOf(value)))))
                .orElseThrow();
        double[] correlations = IntStream.range(0, ensemble.size())
                .mapToDouble(value -> covariance.get(centre, value)
                        / Math.sqrt(covariance.get(centre, centre) * covariance.get(value, value)))
                .toArray();
        ColourScale scale = ColourScale.diverging("Correlation", Palette.BLUE_RED, 0, new double[] {-1, 1});
        Basemap basemap = Basemap.of(Region.of(grid), Projection.AUTOMATIC);
        int cell = ensemble.cellOf(centre);
        Figure figure = Figure.of(
                "Prior correlation with " + Labels.variable(ensemble.variables().get(0)) + " at " + grid.describe(cell)
                        + (prior.covariances().size() > 1
                                ? ", in the first of " + prior.covariances().size() + " covariances"
                                : ""));
        for (int v = 0; v < ensemble.variables().size(); v++) {
            figure.add(MapChart.of(Labels.variable(ensemble.variables().get(v)), basemap)
                    .cells(grid, map(ensemble, v, correlations), scale)
                    .sites("", new double[] {grid.lat(cell)}, new double[] {grid.lon(cell)}));
        }
        return figure;
    }

    private static Stream<Field> maps(Ensemble ensemble, String statistic, double[] values) {
        return IntStream.range(0, ensemble.variables().size()).mapToObj(v -> {
            Field members = ensemble.fields().get(ensemble.variables().get(v));
            return members.withValues(List.of(), map(ensemble, v, values)).named(members.name() + "_" + statistic);
        });
    }

    private static double[] map(Ensemble ensemble, int variable, double[] values) {
        return IntStream.range(0, ensemble.grid().cells())
                .map(cell -> ensemble.value(variable, cell))
                .mapToDouble(value -> value < 0 ? Double.NaN : values[value])
                .toArray();
    }

    private static String summary(Fields fields) {
        List<String> lines = new ArrayList<>(List.of(fields.grid() + "."));
        fields.variables().stream()
                .flatMap(field -> field.axes().stream())
                .distinct()
                .forEach(axis -> lines.add(axis.name() + " (" + axis.size() + "): " + Text.list(axis.labels()) + "."));
        lines.add("Variables: "
                + fields.variables().stream()
                        .map(field -> Labels.withUnit(field.name(), field.unit()))
                        .collect(Collectors.joining(", "))
                + ".");
        lines.add(fields.attributes().getOrDefault(Fields.CAVEAT, ""));
        return String.join("\n", lines).strip();
    }
}
