package org.paleofield.core.model.multicore;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.score.Withholding;
import org.paleofield.testing.Folders;

/** The fit with a shared error against known truths. Chains are short, so convergence is not asked of them. */
class SharedErrorTest {
    static final MultiCoreSettings BRIEF = MultiCoreSettings.CALIBRATED
            .with(MultiCoreSettings.Mode.INDEPENDENT)
            .with(new SamplerSettings(1, 40, 80, false, 80, 1));
    private static final Monitor SILENT = Monitor.silent(1);

    @Test
    void coversWithheldSamplesWhereTheFitWithoutItDoesNotAndSaysSo() {
        var lakes = new NoisyLakes(1, 1);
        Table modern = lakes.modern(100);
        Table fossil = lakes.fossil(5, 0);
        assertCalibrated(solve(modern, fossil, BRIEF));
        Posterior narrow = solve(modern, fossil, BRIEF.with(MultiCoreSettings.Fit.TWO_STAGE));
        assertThat(crossValidate(narrow).overall().get("coverage_90")).isLessThan(0.65);
        assertThat(doubts(narrow)).contains("poor-coverage");
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"cases/lake-cores/, mat", "cases/single-core/, sst", "faults/science/shared-error-, ph"})
    void coversWithheldSamplesOfRealTrainingSets(String prefix, String variable) throws IOException {
        Table modern = Lakes.parse(Files.readString(Folders.shared(prefix + "modern.csv")), ",");
        Table some = modern.where(row -> row < 3);
        Table fossil = some.without(variable)
                .without("lat")
                .without("lon")
                .with(Column.ofTexts("site", List.of("A", "B", "C")))
                .with(Column.ofNumbers("age_bp", 0, 0, 0))
                .with(Column.ofNumbers(
                        "modern_" + variable, some.column(variable).numbers()));
        assertCalibrated(solve(modern, fossil, BRIEF.with(new SamplerSettings(2, 120, 200, false, 200, 1))));
    }

    @Test
    void historiesCoverTheTruthUnderASecondDriver() {
        double with = coverage(6, 0, 2, BRIEF);
        assertThat(with).isGreaterThan(0.75);
        assertThat(coverage(6, 0, 2, BRIEF.with(MultiCoreSettings.Fit.TWO_STAGE)))
                .isLessThan(with - 0.2);
        var lakes = new NoisyLakes(0, 0);
        assertThat(doubts(solve(lakes.modern(60), lakes.fossil(30, 2), BRIEF.with(MultiCoreSettings.Fit.TWO_STAGE))))
                .contains("poor-fit");
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1, 0", "0, 2", "0.5, 1"})
    void historiesCoverTheTruthInManyReplicates(double sharedSd, double drift) {
        double found = coverage(30, sharedSd, drift, BRIEF);
        System.out.println("Shared sd " + sharedSd + ", drift " + drift + ": " + Text.percent(found) + " covered");
        assertThat(found).isBetween(0.85, 0.98);
    }

    @Tag("long")
    @Test
    void freshSoundDataSeldomRaiseADoubt() {
        List<String> raised = IntStream.range(0, 100)
                .mapToObj(seed -> {
                    var lakes = new NoisyLakes(1000 + seed, seed % 2 * 0.5);
                    return doubts(solve(
                            lakes.modern(80),
                            lakes.fossil(30, 0),
                            BRIEF.with(new SamplerSettings(1, 40, 20, false, 20, 1))));
                })
                .filter(codes -> !codes.isEmpty())
                .map(List::toString)
                .toList();
        System.out.println("Doubts in 100 sound data sets: " + raised);
        assertThat(raised).hasSizeLessThanOrEqualTo(5);
    }

    static Posterior solve(Table modern, Table fossil, MultiCoreSettings settings) {
        return MultiCoreProblem.of(modern, fossil, Optional.empty(), settings, SILENT)
                .solve(SILENT);
    }

    /** The codes of the warnings and caveats, but for convergence. */
    static List<String> doubts(Posterior posterior) {
        return posterior.findings().stream()
                .filter(finding ->
                        finding.severity() != Finding.Severity.NOTE && !Check.CONVERGENCE.isAnsweredBy(finding))
                .map(Finding::code)
                .toList();
    }

    private static void assertCalibrated(Posterior posterior) {
        CrossValidation validation = crossValidate(posterior);
        Map<String, Double> scores = validation.overall();
        assertThat(validation.baseline()).isEqualTo("WA-PLS");
        assertThat(scores.get("coverage_90")).isBetween(0.85, 0.95);
        assertThat(scores.get("rmse")).isLessThan(1.1 * scores.get("baseline_rmse"));
    }

    private static CrossValidation crossValidate(Posterior posterior) {
        return CrossValidation.run(
                posterior,
                CrossValidationSettings.DEFAULT.with(new Withholding.InFolds(Withholding.Unit.SITE, 5)),
                SILENT);
    }

    private static double coverage(int replicates, double sharedSd, double drift, MultiCoreSettings settings) {
        return IntStream.range(0, replicates)
                .flatMap(seed -> {
                    var lakes = new NoisyLakes(seed, sharedSd);
                    Table table = MultiCoreResults.of(solve(lakes.modern(60), lakes.fossil(30, drift), settings))
                            .histories();
                    return IntStream.range(0, table.rowCount()).map(row -> {
                        double truth = NoisyLakes.history(table.column("age_bp").number(row));
                        return table.column("q05").number(row) < truth
                                        && truth < table.column("q95").number(row)
                                ? 1
                                : 0;
                    });
                })
                .average()
                .orElseThrow();
    }
}
