package org.paleofield.core.model.multicore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;

/** One fault at a time in sound data. */
class MultiCoreFaultsTest {
    private static final MultiCoreSettings BRIEF =
            SharedErrorTest.BRIEF.with(new SamplerSettings(1, 30, 20, false, 20, 1));

    private final NoisyLakes lakes = new NoisyLakes(2, 0);
    private final Table modern = lakes.modern(50);
    private final Table fossil = lakes.fossil(20, 0);

    @Test
    void soundDataRaiseNoDoubt() {
        assertThat(SharedErrorTest.doubts(solve(modern, fossil))).isEmpty();
    }

    @Test
    void agesInKaGetAQuestion() {
        Table inKa = fossil.with(Column.ofNumbers(
                "age_bp",
                Arrays.stream(fossil.column("age_bp").numbers())
                        .map(age -> age / 1000)
                        .toArray()));
        assertThatThrownBy(() -> solve(modern, inKa)).hasMessageContaining("Are these ages in ka");
        assertThatThrownBy(() -> SmoothingPrior.fromSpread(inKa, modern, "", 1, Monitor.silent()))
                .hasMessageContaining("Are these ages in ka");
    }

    @Test
    void impossibleValuesAreRefusedByRowOrName() {
        assertThatThrownBy(() -> solve(Lakes.set(modern, "mat", row -> row == 6, 999.9), fossil))
                .hasMessageContaining("row 7");
        assertThatThrownBy(() -> solve(modern, Lakes.set(fossil, "modern_mat", row -> true, 278)))
                .hasMessageContainingAll("core 'A'", "kelvin");
    }

    @Test
    void aMistypedTrainingValueIsNamed() {
        assertThat(caveat(solve(Lakes.set(modern, "mat", row -> row == 6, 35), fossil), "outlier"))
                .contains("row 7 (lake 6)");
    }

    @Test
    void aSampleFromAnotherClimateIsNamed() {
        int coldest = Sorting.order(modern.column("mat").numbers())[0];
        Table mixed = fossil;
        for (Column taxon : modern.without("site").without("mat").columns()) {
            mixed = Lakes.set(mixed, taxon.name(), row -> row == 6, taxon.number(coldest));
        }
        assertThat(caveat(solve(modern, mixed), "outlier")).contains("A at 3000 BP");
    }

    @Test
    void anAnomalyGivenAsTheModernValueIsAConflict() {
        assertThat(caveat(solve(modern, Lakes.set(fossil, "modern_mat", row -> true, 0.5)), "prior-conflict"))
                .contains("missed at A");
    }

    @Test
    void aCoreGivenTwiceIsNamed() {
        Table twice = fossil.rows(IntStream.range(0, 40).map(row -> row % 20).toArray())
                .with(Column.ofTexts(
                        "site",
                        IntStream.range(0, 40)
                                .mapToObj(row -> row < 20 ? "A" : "Copy")
                                .toList()));
        assertThat(caveat(solve(modern, twice), "duplicate-record")).contains("A and Copy");
    }

    @Test
    void trainingSamplesGivenTwiceDoNotHideTheSharedError() {
        Table noisy = new NoisyLakes(2, 1).modern(50);
        Table twice = noisy.rows(IntStream.range(0, 100).map(row -> row % 50).toArray())
                .with(Column.ofTexts(
                        "site",
                        IntStream.range(0, 100).mapToObj(row -> "lake " + row).toList()));
        ToDoubleFunction<Table> sd = training -> Math.sqrt(
                Moments.variance(SharedErrorTest.solve(training, fossil.where(row -> row == 0), SharedErrorTest.BRIEF)
                        .draws()
                        .of("mat", 0)));
        assertThat(sd.applyAsDouble(twice)).isCloseTo(sd.applyAsDouble(noisy), withinPercentage(25));
    }

    @Test
    void shuffledTrainingValuesHaveNoSkill() {
        Table shuffled = modern.with(Column.ofNumbers(
                "mat",
                Sorting.gather(
                        modern.column("mat").numbers(), RandomStream.of(1).permutation(50))));
        assertThat(SharedErrorTest.doubts(solve(shuffled, fossil))).contains("no-skill");
    }

    @Test
    void aChangedFloraHasNoAnalogues() {
        assertThat(SharedErrorTest.doubts(solve(modern, lakes.fossil(20, 3)))).contains("no-analogue");
    }

    @Test
    void tooFewTrainingSamplesAreRefusedOnlyByTheFitThatNeedsThem() {
        Table few = modern.where(row -> row < 9);
        assertThatThrownBy(() -> solve(few, fossil)).hasMessageContaining("cannot be learnt from 9");
        assertThat(SharedErrorTest.solve(few, fossil, BRIEF.with(MultiCoreSettings.Fit.TWO_STAGE))
                        .findings())
                .contains(Check.OUTLIERS.doesNotApply("The training set is too small to tell a sample's error."));
    }

    @Test
    void anAllowanceForExtrapolationSaysThatItHasNoEffect() {
        assertThat(SharedErrorTest.doubts(SharedErrorTest.solve(modern, fossil, BRIEF.withExtrapolation(0.5))))
                .containsExactly("unused-setting");
    }

    private static Posterior solve(Table training, Table cores) {
        return SharedErrorTest.solve(training, cores, BRIEF);
    }

    private static String caveat(Posterior posterior, String code) {
        return posterior.findings().stream()
                .filter(finding -> finding.code().equals(code) && finding.severity() == Finding.Severity.CAVEAT)
                .map(Finding::text)
                .collect(Collectors.joining());
    }
}
