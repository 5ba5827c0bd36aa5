package org.paleofield.core.model.kalman.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Simulations;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.regional.Region;

/**
 * Where the filter's results lie in a draw: each variable's maps, then the indices, then the tuning. A column is a value of the state
 * or, after those, an index.
 */
public final class FilterLayout {

    /**
     * An area mean of one variable.
     *
     * @param weights by value of the state
     */
    public record Index(String name, String variable, String label, double[] weights) {}

    private final Simulations simulations;
    private final int steps;
    private final int cells;
    private final List<Index> indices = new ArrayList<>();
    private final double[] parameters;
    private final Layout layout;

    public FilterLayout(Study study, Tuning tuning) {
        simulations = study.simulations();
        Fields fields = simulations.fields();
        steps = study.steps().count();
        cells = fields.grid().cells();
        Axis[] axes = study.steps().axes();
        List<Quantity> quantities = new ArrayList<>();
        // Where the members agree, so do the draws.
        for (int v = 0; v < fields.variables().size(); v++) {
            Field field = fields.variables().get(v);
            quantities.add(Quantity.field(field.name(), field.unit(), axes)
                    .withAnomaly(simulations.holdsAnomalies(v))
                    .withPointMass(true));
        }
        for (int v = 0; v < fields.variables().size(); v++) {
            Field field = fields.variables().get(v);
            boolean anomaly = quantities.get(v).anomaly();
            for (Region region : study.settings().indices()) {
                index(v, region).ifPresent(index -> {
                    if (indices.stream().anyMatch(other -> other.name.equals(index.name))
                            || fields.find(index.name).isPresent()) {
                        throw new InputException(
                                "Two results would be named '" + index.name + "'.",
                                "Rename the region '" + region.name() + "'.");
                    }
                    indices.add(index);
                    quantities.add(new Quantity(
                            index.name,
                            Quantity.Kind.FIELD,
                            field.unit(),
                            field.description() + ", " + index.label,
                            List.of(axes),
                            false,
                            false,
                            anomaly));
                });
            }
        }
        Map<Quantity, Double> tuned = new LinkedHashMap<>();
        if (Double.isFinite(tuning.localizationKm())) {
            tuned.put(
                    Quantity.parameter("localization_km", "km", "Distance at which a proxy's influence ends"),
                    tuning.localizationKm());
        }
        tuned.put(Quantity.parameter("inflation", "1", "Factor on the prior's covariance"), tuning.inflation());
        tuned.put(
                Quantity.parameter("error_factor", "1", "Factor on the proxies' error variances"),
                tuning.errorFactor());
        tuned.put(Quantity.parameter("blend", "1", "Share of the shrinkage covariance"), tuning.blend());
        tuned.keySet().forEach(parameter -> quantities.add(parameter.withPointMass(true)));
        parameters = tuned.values().stream().mapToDouble(value -> value).toArray();
        layout = Layout.of(fields.grid(), quantities);
    }

    private Optional<Index> index(int variable, Region region) {
        Grid grid = simulations.fields().grid();
        String name = simulations.fields().names().get(variable);
        String label = label(region, grid);
        IntPredicate hasValue = cell -> simulations.position(variable, cell) >= 0;
        return Optional.of(region)
                .filter(own -> own.isCovered(grid, hasValue))
                .map(own -> own.weights(grid, hasValue, Monitor.silent(1)))
                .map(weights -> new Index(
                        name + "_" + Text.key(label).replaceAll("[^\\p{L}\\p{N}]+", "_"),
                        name,
                        label,
                        simulations.state().stream()
                                .mapToDouble(probe -> probe.variable() == variable ? weights[probe.cell()] : 0)
                                .toArray()));
    }

    public static String label(Region region, Grid grid) {
        if (!region.equals(Region.WHOLE_GRID)) {
            return region.name();
        }
        return grid.isPeriodic() && grid.rows() * grid.latitudeStep() > 160 ? "Global mean" : "Area mean";
    }

    public Layout layout() {
        return layout;
    }

    public List<Index> indices() {
        return Collections.unmodifiableList(indices);
    }

    int stateSize() {
        return simulations.state().size();
    }

    private int mapValues() {
        return simulations.fields().variables().size() * steps * cells;
    }

    boolean isParameter(int value) {
        return value >= mapValues() + indices.size() * steps;
    }

    double parameter(int value) {
        return parameters[value - mapValues() - indices.size() * steps];
    }

    /** Of a value that is no parameter. */
    int step(int value) {
        return value < mapValues() ? value / cells % steps : (value - mapValues()) % steps;
    }

    /** Of successive values of one map. */
    int[] columnsFrom(int first, int count) {
        int variable = first / cells / steps;
        int[] columns = new int[count];
        int cell = first % cells;
        Arrays.setAll(columns, i -> simulations.position(variable, cell + i));
        return columns;
    }

    /** Of a value that is no parameter; -1 for a masked cell. */
    int column(int value) {
        return value < mapValues()
                ? simulations.position(value / cells / steps, value % cells)
                : stateSize() + (value - mapValues()) / steps;
    }
}
