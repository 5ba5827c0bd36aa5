package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.score.Score;

/** Each model's scores in each cell, summed over experiments. For one thread at a time. */
final class SkillMaps implements Storable {
    // The places of a cell's weighted sums.
    private static final int WEIGHT = 0;
    private static final int CRPS = 1;
    private static final int ERROR = 2;
    private static final int COVERED = 3;
    private static final int TERMS = 4;

    private record Key(String model, String variable, String unit) {}

    private final Grid grid;
    private final Map<Key, double[]> sums = new LinkedHashMap<>();

    SkillMaps(Grid grid) {
        this.grid = grid;
    }

    void add(String model, List<Score> scores) {
        for (Score score : scores) {
            double[] map = sums(
                    new Key(model, score.target().variable(), score.target().unit()));
            if (!Double.isNaN(score.crps())) {
                int at = TERMS
                        * grid.locate(score.target().lat(), score.target().lon())
                                .orElseThrow();
                double weight = score.target().weight();
                double truth = score.target().value();
                map[at + WEIGHT] += weight;
                map[at + CRPS] += weight * score.crps();
                map[at + ERROR] += weight * (score.mean() - truth);
                map[at + COVERED] += score.isCovered() ? weight : 0;
            }
        }
    }

    /** Adds the stored form of maps on the same grid. */
    void add(Parts stored) {
        for (Parts map : stored.all("maps", each -> each)) {
            Vectors.addScaled(
                    sums(new Key(map.text("model"), map.text("variable"), map.text("unit"))), 1, map.numbers("sums"));
        }
    }

    @Override
    public Parts toParts() {
        return Parts.of("skill-maps", 1)
                .with(
                        "maps",
                        sums.entrySet().stream()
                                .map(map -> Parts.of("skill-map", 1)
                                        .with("model", map.getKey().model())
                                        .with("variable", map.getKey().variable())
                                        .with("unit", map.getKey().unit())
                                        .with("sums", map.getValue().clone()))
                                .toArray(Parts[]::new));
    }

    /** V_crps, V_bias and V_coverage_90 for each variable V, on an axis of the models. */
    Fields fields(List<String> models) {
        Map<String, String> units = new LinkedHashMap<>();
        sums.keySet().forEach(key -> units.putIfAbsent(key.variable(), key.unit()));
        List<Axis> axes = List.of(Axis.labelled("model", models));
        List<Field> fields = new ArrayList<>();
        units.forEach((variable, unit) -> {
            fields.add(Field.of(variable + "_crps", unit, axes, means(models, variable, CRPS))
                    .with(Field.DESCRIPTION, "Mean CRPS of " + variable));
            fields.add(Field.of(variable + "_bias", unit, axes, means(models, variable, ERROR))
                    .with(Field.DESCRIPTION, "Mean deviation from the true " + variable)
                    .with(Field.ANOMALY, "true"));
            fields.add(Field.of(variable + "_coverage_90", "1", axes, means(models, variable, COVERED))
                    .with(Field.DESCRIPTION, "Coverage of the 90 % intervals of " + variable));
        });
        return Fields.of(grid, fields);
    }

    private double[] means(List<String> models, String variable, int term) {
        int cells = grid.cells();
        double[] total = new double[TERMS * models.size() * cells];
        sums.forEach((key, map) -> {
            if (key.variable().equals(variable)) {
                int first = TERMS * models.indexOf(key.model()) * cells;
                for (int i = 0; i < map.length; i++) {
                    total[first + i] += map[i];
                }
            }
        });
        double[] means = new double[models.size() * cells];
        Arrays.setAll(means, i -> {
            double weight = total[TERMS * i + WEIGHT];
            return weight > 0 ? total[TERMS * i + term] / weight : Double.NaN;
        });
        return means;
    }

    private double[] sums(Key key) {
        return sums.computeIfAbsent(key, any -> new double[TERMS * grid.cells()]);
    }
}
