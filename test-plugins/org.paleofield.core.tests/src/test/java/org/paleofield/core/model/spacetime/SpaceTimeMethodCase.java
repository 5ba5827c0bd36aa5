package org.paleofield.core.model.spacetime;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.MethodCase;

/** Three records through four steps, between two anchors. */
public final class SpaceTimeMethodCase implements MethodCase<SpaceTimeProblem> {

    private static final SpaceTimeSettings SETTINGS = SpaceTimeSettings.SIMULATED_PATH
            .with(new SpaceTimeSettings.Extent("", 3000, 0, 1000, 10))
            .with(new SamplerSettings(4, 10, 20, false, 20, 1));

    private static Table.Builder records(double lat) {
        Table.Builder table = Table.builder(TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"))
                .plus(Stream.of("lat", "lon", "age_bp", "age_sd", "value", "sd")
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
        RandomStream random = RandomStream.of(1);
        for (int site = 0; site < 3; site++) {
            for (int age = 0; age <= 3000; age += 500) {
                table.add("Lake " + site, "mat", lat, 10 * site, age, 200, 8 - age / 1000.0 + random.normal(), 1);
            }
        }
        return table;
    }

    private static SpaceTimeInputs inputs(Table.Builder records) {
        Grid grid = Grid.regular(40, 0, 10, 2, 3);
        return SpaceTimeInputs.of(records.build())
                .withOldest(Fields.of(grid, Field.of("mat", "degC", Vectors.filled(6, 5))))
                .withYoungest(Fields.of(grid, Field.of("mat", "degC", Vectors.filled(6, 8))));
    }

    private static SpaceTimeProblem anchored(Table.Builder records, Monitor monitor) {
        return SpaceTimeProblem.of(inputs(records), SETTINGS, monitor);
    }

    @Override
    public SpaceTimeProblem small(Monitor monitor) {
        return anchored(records(40), monitor);
    }

    @Override
    public List<SpaceTimeProblem> withEveryChain(Monitor monitor) {
        SpaceTimeSettings walk =
                SpaceTimeSettings.DEFAULT.with(SETTINGS.extent()).with(new SamplerSettings(2, 26, 30, false, 30, 1));
        double[] ages = IntStream.rangeClosed(0, 6).mapToDouble(i -> 500 * i).toArray();
        Table ageModels = Table.of(
                Column.ofTexts("site", Collections.nCopies(ages.length, "Lake 0")),
                Column.ofNumbers("age_bp", ages),
                Column.ofNumbers(
                        "early", Arrays.stream(ages).map(age -> 1.1 * age).toArray()),
                Column.ofNumbers(
                        "late", Arrays.stream(ages).map(age -> 0.9 * age).toArray()));
        return List.of(
                small(monitor), SpaceTimeProblem.of(inputs(records(40)).withAgeModels(ageModels), walk, monitor));
    }

    @Override
    public SpaceTimeProblem withOneProxyOutOfRange(Monitor monitor) {
        return anchored(records(40).add("Far", "mat", -40, 0, 0, 200, 8, 1), monitor);
    }

    @Override
    public SpaceTimeProblem withNoProxyInRange(Monitor monitor) {
        return anchored(records(-40), monitor);
    }

    @Override
    public SpaceTimeProblem tooLarge(Monitor monitor) {
        return SpaceTimeProblem.of(
                SpaceTimeInputs.of(
                        records(40).add("Far", "mat", -40, 0, 0, 200, 8, 1).build()),
                SETTINGS.with(new SpaceTimeSettings.Extent("", 3000, 0, 1, 0.05)),
                monitor);
    }
}
