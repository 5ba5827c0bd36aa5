package org.paleofield.core.model.spacetime.internal.path;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Source;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Datum;

/** Four cells through five steps, with anchors of two members and a transient simulation, and records that share cells and steps. */
final class SmallPath {

    static final Grid GRID = Grid.regular(40, 0, 10, 2, 2);
    static final int STEPS = 5;
    static final double STEP = 1000;

    /** Of each record: its cell, and then the ages of its samples. */
    static final double[][] RECORDS = {
        {0, 0, 1000, 1000, 2000, 3000, 4000}, {0, 1000, 3000, 3000}, {1, 0, 2000, 4000, 4000}, {3, 2000, 3000}
    };

    static final int SAMPLES = 15;

    private SmallPath() {}

    static double sd(double age) {
        return 0.8 + age / 5000;
    }

    /** The last record is of another kind. The values go record after record. */
    static Study study(double[] values, double ageSd) {
        Table.Builder table = Table.builder(
                TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"), ColumnSpec.text("proxy"))
                        .plus(Stream.of("lat", "lon", "age_bp", "age_sd", "value", "sd")
                                .map(ColumnSpec::number)
                                .toArray(ColumnSpec[]::new)));
        for (int r = 0; r < RECORDS.length; r++) {
            int cell = (int) RECORDS[r][0];
            for (int i = 1; i < RECORDS[r].length; i++) {
                double age = RECORDS[r][i];
                table.add(
                        "Site " + r,
                        "x",
                        r == 3 ? "marine" : Source.ASSEMBLAGES,
                        GRID.lat(cell),
                        GRID.lon(cell),
                        age,
                        ageSd,
                        0.0,
                        sd(age));
            }
        }
        Axis members = Axis.labelled(Axis.MEMBER, List.of("A", "B"));
        double[] run = IntStream.range(0, 4 * STEPS)
                .mapToDouble(i -> i < 8 ? 0 : -5 - i % 4)
                .toArray();
        Study study = Study.of(
                SpaceTimeSettings.SIMULATED_PATH.with(new SpaceTimeSettings.Extent("x", 4000, 0, STEP, 10)),
                SpaceTimeInputs.of(table.build())
                        .withOldest(Fields.of(
                                GRID,
                                Field.of("x", "", List.of(members), new double[] {-4, -5, -6, -7, -5, -5, -8, -6})))
                        .withYoungest(Fields.of(
                                GRID, Field.of("x", "", List.of(members), new double[] {0, 1, 0, 0, 1, 0, 0, 1})))
                        .withTransient(
                                Fields.of(GRID, Field.of("x", "", List.of(Axis.ages(0, 1000, 2000, 3000, 4000)), run))),
                Monitor.silent(1));
        return new Study(
                study.settings(),
                study.oldest(),
                study.youngest(),
                study.transientRun(),
                study.reference(),
                study.frame(),
                study.field(),
                IntStream.range(0, SAMPLES)
                        .mapToObj(i -> observed(study.samples().get(i), values[i]))
                        .toList());
    }

    /**
     * The value is put in after the checks of the inputs, which refuse the prior's most extreme draws. The first two sites are a
     * kelvin warmer and colder than their cell.
     */
    private static Sample observed(Sample sample, double value) {
        Datum at = sample.datum();
        Source source = sample.source();
        double offset =
                sample.datum().cell() > 0 ? Double.NaN : sample.datum().site().equals("Site 0") ? 1 : -1;
        return new Sample(
                new Datum(at.site(), at.lat(), at.lon(), at.cell(), at.age(), at.variable(), value, at.sd()),
                sample.ageSd(),
                sample.modelAges(),
                new Source(
                        source.kind(),
                        source.name(),
                        source.commonSd(),
                        source.changeError(),
                        source.regionalSd(),
                        source.rangeKm(),
                        offset));
    }

    static Regression regression(Study study) {
        return new Regression(study, PathSettings.DEFAULT, study.samples());
    }
}
