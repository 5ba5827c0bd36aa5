package org.paleofield.core.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.Lakes;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.AbundanceMethod.Analogues;
import org.paleofield.core.transfer.AbundanceMethod.Averaging;
import org.paleofield.core.transfer.AbundanceMethod.Variant;
import org.paleofield.core.transfer.Validation.Scheme;
import org.paleofield.testing.Folders;

class AbundanceModelTest {
    private static final Validation ONE_OUT = Validation.DEFAULT.with(Scheme.LEAVE_ONE_OUT);

    private final Reports reports = new Reports();
    private final Table modern = Lakes.modern(60);
    private final Table fossil = Lakes.fossil(1, 12);
    private final double[] mat = modern.column("mat").numbers();

    @Test
    void matchesRiojaOnImbrieAndKipp() throws IOException {
        Table training = Lakes.parse(Files.readString(Folders.shared("data/imbrie_kipp/training.csv")), ",");
        AbundanceModel model = AbundanceModel.fit(
                training, List.of("SumSST"), new Averaging(Variant.WA_PLS, 0, false, 0), ONE_OUT, reports);
        assertThat(rmse(model).column("value").numbers())
                .startsWith(new double[] {2.223843, 1.898230, 1.872352}, within(5e-7));
        assertThat(rmse(model).column("chosen").texts()).containsExactly("no", "yes", "no", "no", "no");
    }

    @Test
    void plainAveragingIsTwoAveragesAndARegression() {
        double[][] shares = shares(modern);
        double[] optima = IntStream.range(0, 6)
                .mapToDouble(j -> IntStream.range(0, 60)
                                .mapToDouble(i -> shares[i][j] * mat[i])
                                .sum()
                        / IntStream.range(0, 60).mapToDouble(i -> shares[i][j]).sum())
                .toArray();
        var inverse = new SimpleRegression();
        var classical = new SimpleRegression();
        for (int i = 0; i < 60; i++) {
            inverse.addData(Vectors.dot(shares[i], optima), mat[i]);
            classical.addData(mat[i], Vectors.dot(shares[i], optima));
        }
        double raw = Vectors.dot(shares(fossil)[3], optima);
        assertThat(value(new Averaging(Variant.WA_INVERSE, 0, false, 0), 3))
                .isCloseTo(inverse.predict(raw), within(1e-9));
        assertThat(value(new Averaging(Variant.WA_PLS, 1, false, 0), 3)).isCloseTo(inverse.predict(raw), within(1e-9));
        assertThat(value(new Averaging(Variant.WA_CLASSICAL, 0, false, 0), 3))
                .isCloseTo((raw - classical.getIntercept()) / classical.getSlope(), within(1e-9));
    }

    @Test
    void analoguesMatchBruteForce() {
        double[][] shares = shares(modern);
        double[] sample = shares(fossil)[5];
        IntToDoubleFunction distance = i -> IntStream.range(0, 6)
                .mapToDouble(j -> Math.pow(Math.sqrt(shares[i][j]) - Math.sqrt(sample[j]), 2))
                .sum();
        List<Integer> nearest = IntStream.range(0, 60)
                .boxed()
                .sorted(Comparator.comparingDouble(distance::applyAsDouble))
                .limit(4)
                .toList();
        assertThat(value(new Analogues(4, false), 5))
                .isCloseTo(nearest.stream().mapToDouble(i -> mat[i]).sum() / 4, within(1e-9));
        assertThat(value(new Analogues(4, true), 5))
                .isCloseTo(
                        nearest.stream()
                                        .mapToDouble(i -> mat[i] / distance.applyAsDouble(i))
                                        .sum()
                                / nearest.stream()
                                        .mapToDouble(i -> 1 / distance.applyAsDouble(i))
                                        .sum(),
                        within(1e-9));
        assertThat(fit(modern, Analogues.DEFAULT, ONE_OUT)
                        .analogues(fossil, reports)
                        .column("distance")
                        .number(5))
                .isCloseTo(distance.applyAsDouble(nearest.get(0)), within(1e-12));
    }

    @Test
    void blockedValidationEqualsAFitWithoutTheNeighbours() {
        IntPredicate far = row -> Grid.distanceKm(
                        modern.column("lat").number(row),
                        modern.column("lon").number(row),
                        modern.column("lat").number(30),
                        modern.column("lon").number(30))
                > 200;
        for (AbundanceMethod method : List.of(new Averaging(Variant.WA_PLS, 2, true, 0), new Analogues(3, true))) {
            Table blocked = fit(modern, method, new Validation(Scheme.DISTANCE_BLOCKED, 2, 200, 1))
                    .predictions();
            Table refitted =
                    fit(modern.where(far), method, ONE_OUT).reconstruct(modern.where(row -> row == 30), reports);
            assertThat(blocked.column("predicted").number(30))
                    .isCloseTo(refitted.column("value").number(0), within(1e-9));
        }
        assertThatThrownBy(() -> fit(modern, Averaging.DEFAULT, new Validation(Scheme.DISTANCE_BLOCKED, 2, 5000, 1)))
                .hasMessageContaining("Shorten the blocking distance");
    }

    @Test
    void foldsKeepCopiesOfASiteTogether() {
        Table twice = modern.rows(IntStream.range(0, 120).map(i -> i / 2).toArray());
        assertThat(rmse(fit(twice, new Analogues(1, false), ONE_OUT))
                        .column("value")
                        .number(0))
                .isZero();
        assertThat(rmse(fit(twice, new Analogues(1, false), Validation.DEFAULT))
                        .column("value")
                        .number(0))
                .isGreaterThan(0.2);
    }

    @Test
    void intervalsCoverTheTruthAndDifferBetweenSamples() {
        Table cores = Lakes.fossil(10, 30);
        for (AbundanceMethod method : List.of(Averaging.DEFAULT, Analogues.DEFAULT)) {
            var model = (TransferModel)
                    StoredValues.restore(fit(modern, method, Validation.DEFAULT).toParts());
            Table local = model.reconstruct(cores, reports);
            assertThat(local.where(row -> Math.abs(local.column("value").number(row)
                                            - Lakes.history(
                                                    local.column("age_bp").number(row)))
                                    < local.column("q95").number(row)
                                            - local.column("value").number(row))
                            .rowCount())
                    .isBetween(240, 297);
            assertThat(Set.copyOf(local.column("sd").texts())).hasSizeGreaterThan(30);
            assertThat(Measurement.read(local, reports)).hasSize(300);
        }
    }

    @Test
    void countsAndPercentagesGiveOneResult() {
        Table percent = modern;
        for (String taxon : Assemblages.taxonColumns(modern.spec(), List.of())) {
            percent = percent.with(Column.ofNumbers(
                    taxon,
                    Arrays.stream(modern.column(taxon).numbers())
                            .map(n -> n / 2)
                            .toArray()));
        }
        assertThat(fit(percent, Averaging.DEFAULT, ONE_OUT)
                        .predictions()
                        .column("predicted")
                        .numbers())
                .containsExactly(
                        fit(modern, Averaging.DEFAULT, ONE_OUT)
                                .predictions()
                                .column("predicted")
                                .numbers(),
                        within(1e-9));
    }

    @Test
    void warnsOfSamplesUnlikeAnyModernOne() {
        AbundanceModel model = fit(modern, Averaging.DEFAULT, ONE_OUT);
        model.reconstruct(modern, reports);
        assertThat(reports.warnings).isEmpty();
        Table odd = Lakes.set(modern.with(Column.ofNumbers("Zea", new double[60])), "Zea", row -> row == 7, 300);
        model.reconstruct(odd, reports);
        assertThat(String.join("\n", reports.warnings))
                .contains("No close modern analogue for 1 of 60", "lake 7", "Zea");
    }

    @Test
    void aRealVariableIsSignificantAndRandomOnesAreAtTheirRate() {
        RandomStream random = RandomStream.of(3);
        // With a single gradient, any variable is reconstructed as that gradient; so add taxa that follow none.
        Table training = modern;
        for (int t = 0; t < 30; t++) {
            training = training.with(Column.ofNumbers(
                    "stray " + t,
                    DoubleStream.generate(() -> random.index(8)).limit(60).toArray()));
        }
        Table core = training.where(row -> row % 2 == 0)
                .without("site")
                .without("lat")
                .without("lon");
        Table test = fit(training, Averaging.DEFAULT, ONE_OUT).significance(core, 199, 1, reports);
        assertThat(test.column("explained").number(0)).isBetween(0.3, 1.0);
        double[] pValues = IntStream.range(0, 200)
                .mapToDouble(r -> fit(
                                modern.with(Column.ofNumbers(
                                        "mat",
                                        DoubleStream.generate(random::uniform)
                                                .limit(60)
                                                .toArray())),
                                new Averaging(Variant.WA_PLS, 2, true, 0),
                                Validation.DEFAULT)
                        .significance(fossil, 19, r, reports)
                        .column("p_value")
                        .number(0))
                .toArray();
        // Uniform on 1/20 ... 1, with an sd of 0.29.
        assertThat(Moments.mean(pValues)).isCloseTo(0.525, within(4.5 * 0.29 / Math.sqrt(200)));
        assertThat(test.column("p_value").number(0)).isLessThanOrEqualTo(0.05);
        assertThat(reports.warnings).anyMatch(warning -> warning.contains("no better than its mean"));
    }

    @Test
    void moreComponentsThanTaxaDoNoHarm() {
        assertThat(value(new Averaging(Variant.WA_PLS, 12, true, 0), 0))
                .isCloseTo(value(new Averaging(Variant.WA_PLS, 5, true, 0), 0), within(1e-6));
    }

    private AbundanceModel fit(Table training, AbundanceMethod method, Validation validation) {
        return AbundanceModel.fit(training, List.of(), method, validation, reports);
    }

    private double value(AbundanceMethod method, int row) {
        return fit(modern, method, ONE_OUT)
                .reconstruct(fossil, reports)
                .column("value")
                .number(row);
    }

    private static Table rmse(AbundanceModel model) {
        Table scores = model.scores();
        return scores.where(row -> scores.column("metric").text(row).equals("rmse"));
    }

    private double[][] shares(Table table) {
        Assemblages samples = Assemblages.read(table, List.of(), reports);
        return IntStream.range(0, samples.size()).mapToObj(samples::proportions).toArray(double[][]::new);
    }
}
