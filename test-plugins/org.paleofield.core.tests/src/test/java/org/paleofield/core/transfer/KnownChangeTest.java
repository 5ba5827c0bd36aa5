package org.paleofield.core.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.SpatialMapper;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

class KnownChangeTest {
    private static final Grid GRID = Grid.regular(42.5, 2.5, 5, 5, 6);
    private static final Fields TODAY =
            Fields.of(GRID, Field.of("mat", Units.CELSIUS, Vectors.filled(GRID.cells(), 10)));
    private static final Fields ENSEMBLE = Fields.of(
            GRID,
            Field.of(
                    "mat",
                    Units.CELSIUS,
                    List.of(Axis.labelled(Axis.MEMBER, List.of("a", "b", "c", "d", "e"))),
                    RandomStream.of(1).normals(5 * GRID.cells())));

    private final Table modern = new Flora(List.of("mat"), 1).modern(1500);
    private final RecordingMonitor monitor = new RecordingMonitor(Monitor.silent(1));

    /** A field model that is known to be right: the mean change of the estimates from their hosts' climates, everywhere. */
    private Posterior average(TransferModel model, Table fossil, long seed, Monitor quiet) {
        Table local = model.reconstruct(fossil, quiet);
        List<Double> lats =
                Arrays.stream(modern.column("lat").numbers()).boxed().toList();
        double change = IntStream.range(0, local.rowCount())
                .mapToDouble(i -> local.column("value").number(i)
                        - modern.column("mat")
                                .number(lats.indexOf(local.column("lat").number(i))))
                .average()
                .orElseThrow();
        List<float[]> rows = IntStream.range(0, 101)
                .mapToObj(d -> Vectors.toFloats(Vectors.filled(GRID.cells(), 10 + change + (d - 50) / 45.0)))
                .toList();
        return Posterior.of(
                "average", Draws.wrap(Layout.of(GRID, List.of(Quantity.field("mat", Units.CELSIUS))), 1, rows), quiet);
    }

    private static double score(KnownChange test, String metric) {
        return test.scores()
                .column("value")
                .number(test.scores().column("metric").texts().indexOf(metric));
    }

    private AssemblageLikelihood likelihood(Table samples) {
        return AssemblageLikelihood.fit(
                samples,
                AssemblageSettings.DEFAULT.withFunction(AssemblageSettings.TransferFunction.WA_PLS, 2),
                Monitor.silent(1));
    }

    /** An error of 2 beside a spread of 4 leaves a plain transfer function 16 / 20 of a change, and its intervals here are 1 K either way. */
    @Test
    void tellsAModelThatDampsAChangeFromOneThatDoesNot() {
        KnownChangeSettings settings = KnownChangeSettings.DEFAULT
                .withSplits(3)
                .withChanges(List.of(List.of(6.0), List.of(0.0), List.of(-7.0), List.of(-9.0)));
        KnownChange whole = KnownChange.test(
                modern, likelihood(modern), ENSEMBLE, TODAY, (ensemble, any) -> this::average, settings, monitor);
        assertThat(score(whole, "slope")).isCloseTo(1, within(0.08));
        assertThat(whole.changes().rowCount()).isEqualTo(12);
        assertThat(monitor.findings()).extracting(Finding::code).containsExactly("known-change");

        var plain = AbundanceModel.fit(
                modern,
                List.of(),
                new AbundanceMethod.Averaging(AbundanceMethod.Variant.WA_PLS, 2, true, 0),
                Validation.DEFAULT,
                Monitor.silent(1));
        KnownChange damped =
                KnownChange.test(modern, plain, ENSEMBLE, TODAY, (ensemble, any) -> this::average, settings, monitor);
        assertThat(score(damped, "slope")).isLessThan(0.92 * score(whole, "slope"));
    }

    @Test
    void aMapThatIgnoresTheSamplesGetsACaveatAndNoHintFromTheEnsemble() {
        KnownChange test = KnownChange.test(
                modern,
                likelihood(modern),
                ENSEMBLE,
                TODAY,
                (ensemble, any) -> (model, fossil, seed, quiet) -> {
                    assertThat(fossil.spec().names()).doesNotContain("mat");
                    Field members = ensemble.get("mat");
                    List<float[]> rows = IntStream.range(0, 5)
                            .mapToObj(k -> Vectors.toFloats(members.layer(k)))
                            .toList();
                    return Posterior.of(
                            "prior",
                            Draws.wrap(Layout.of(GRID, List.of(Quantity.field("mat", Units.CELSIUS))), 1, rows),
                            quiet);
                },
                KnownChangeSettings.DEFAULT,
                monitor);
        assertThat(test.changes().column("found_change").numbers()).containsOnly(new double[] {0}, within(1e-5));
        assertThat(monitor.findings()).extracting(Finding::code).containsExactly("missed-change");
    }

    @Test
    void theSpatialModelFindsTheChange() {
        KnownChange test = KnownChange.test(
                modern,
                likelihood(modern),
                ENSEMBLE,
                TODAY,
                (ensemble, quiet) -> SpatialMapper.of(ensemble, TODAY, 60, quiet),
                KnownChangeSettings.DEFAULT,
                monitor);
        assertThat(score(test, "slope")).isBetween(0.8, 1.15);
        assertThat(score(test, "coverage_90")).isGreaterThan(0.8);
    }

    @Test
    void aTrainingSetThatCannotSpareSamplesSaysSo() {
        Table few = modern.rows(IntStream.range(0, 25).toArray());
        KnownChange test = KnownChange.test(
                few,
                likelihood(few),
                ENSEMBLE,
                TODAY,
                (ensemble, any) -> this::average,
                KnownChangeSettings.DEFAULT,
                monitor);
        assertThat(test.scores().rowCount()).isZero();
        assertThat(monitor.findings()).extracting(Finding::code).containsExactly("no-known-change");
    }
}
