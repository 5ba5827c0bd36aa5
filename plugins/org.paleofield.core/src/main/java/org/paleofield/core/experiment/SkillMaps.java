package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.Tally;

/** Each model's scores in each cell, summed over experiments. For one thread at a time. */
final class SkillMaps {
    private record Key(String model, String variable, int cell) {}

    private final Grid grid;
    private final Map<Key, Tally> tallies = new LinkedHashMap<>();

    SkillMaps(Grid grid) {
        this.grid = grid;
    }

    void add(String model, List<Score> scores) {
        for (Score score : scores) {
            int cell = grid.locate(score.target().lat(), score.target().lon()).orElseThrow();
            tally(
                            new Key(model, score.target().variable(), cell),
                            score.target().unit())
                    .add(score);
        }
    }

    void add(SkillMaps other) {
        other.tallies.forEach((key, tally) -> tally(key, tally.unit()).add(tally));
    }

    /** V_crps, V_bias and V_coverage_90 for each variable V, on an axis of the models. */
    Fields fields(List<String> models) {
        Map<String, String> units = new LinkedHashMap<>();
        tallies.forEach((key, tally) -> units.putIfAbsent(key.variable(), tally.unit()));
        List<Field> fields = new ArrayList<>();
        units.forEach((variable, unit) -> {
            fields.add(field(models, variable, "crps", unit).with(Field.DESCRIPTION, "Mean CRPS of " + variable));
            fields.add(field(models, variable, "bias", unit)
                    .with(Field.DESCRIPTION, "Mean deviation from the true " + variable)
                    .with(Field.ANOMALY, "true"));
            fields.add(field(models, variable, "coverage_90", "1")
                    .with(Field.DESCRIPTION, "Coverage of the 90 % intervals of " + variable));
        });
        return Fields.of(grid, fields);
    }

    private Field field(List<String> models, String variable, String metric, String unit) {
        double[] values = Vectors.filled(models.size() * grid.cells(), Double.NaN);
        tallies.forEach((key, tally) -> {
            if (key.variable().equals(variable)) {
                values[models.indexOf(key.model()) * grid.cells() + key.cell()] =
                        tally.metrics().getOrDefault(metric, Double.NaN);
            }
        });
        return Field.of(variable + "_" + metric, unit, List.of(Axis.labelled("model", models)), values);
    }

    private Tally tally(Key key, String unit) {
        return tallies.computeIfAbsent(key, any -> new Tally(unit));
    }
}
