package org.paleofield.core.model.multicore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Reports;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.SamplerSettings;

class HistoryChecksTest {
    private static final MultiCoreSettings SHARED = MultiCoreSettings.RECOMMENDED.with(MultiCoreSettings.Mode.SHARED);

    private final Reports reports = new Reports();
    private final Table fossil = Lakes.fossil(2, 8);

    @Test
    void peaksBeyondTheTrainingRangeAreRecoveredByDefault() {
        Table peaks = peaks(SHARED);
        assertThat(errors(peaks)).hasSize(8);
        assertThat(Moments.mean(errors(peaks))).isCloseTo(0, within(0.3));
        assertThat(covered(peaks)).isGreaterThanOrEqualTo(7);
        assertThat(peaks.column("caveat").text(0)).contains("rest on extrapolated responses");
    }

    @Test
    void anAllowanceBiasesThemAndSaysSo() {
        Table peaks = peaks(SHARED.withExtrapolation(0.5));
        assertThat(Moments.mean(errors(peaks))).isLessThan(-0.25);
        assertThat(peaks.column("caveat").text(0)).contains("are pulled towards it");
        assertThat(reports.warnings).anyMatch(warning -> warning.contains("biases them inwards"));
    }

    @Test
    void soundDataCarryNoCaveat() {
        assertThat(solve(Lakes.modern(40), fossil, SHARED)
                        .histories()
                        .column("caveat")
                        .texts())
                .containsOnly("");
    }

    @Test
    void aMissedModernValueIsOnEveryTable() {
        MultiCoreResults results =
                solve(Lakes.modern(40), Lakes.set(fossil, "modern_mat", row -> row > 7, 6.5), SHARED);
        assertThat(List.of(results.histories(), results.responses(), results.parameters(), results.cores()))
                .allSatisfy(table -> assertThat(table.column("caveat").texts())
                        .allMatch(caveat -> caveat.contains("The modern value is missed at B ")));
    }

    @Test
    void aCoreWithoutTheTaxaOfTodayIsMarked() {
        Table cold = Lakes.set(fossil, "Dryas", row -> row > 7, 50);
        for (String taxon : List.of("Abies", "Corylus", "Erica", "Fagus")) {
            cold = Lakes.set(cold, taxon, row -> row > 7, 0);
        }
        MultiCoreSettings brief = SHARED.with(new SamplerSettings(1, 30, 30, false, 30, 1));
        assertThat(solve(Lakes.modern(40), cold, brief).cores().column("caveat").text(0))
                .contains("missing from B, so");
        assertThat(solve(Lakes.modern(40), cold, brief.with(MultiCoreSettings.Fit.CUT))
                        .cores()
                        .column("caveat")
                        .text(0))
                .doesNotContain("missing from");
    }

    @Test
    void aHistoryTiedToTodayLongAgoIsMarked() {
        Table old = fossil.where(row -> row < 8 || row > 10);
        MultiCoreSettings brief = SHARED.with(new SamplerSettings(1, 30, 30, false, 30, 1));
        assertThat(solve(Lakes.modern(40), old, brief.with(MultiCoreSettings.Mode.INDEPENDENT))
                        .cores()
                        .column("caveat")
                        .text(0))
                .contains("Not converged.", "the young end of B is pulled");
        assertThat(solve(Lakes.modern(40), old, brief).cores().column("caveat").text(0))
                .doesNotContain("young end");
    }

    /** The samples whose truth is 5.5 to 6, from a training set that ends at 4.3. */
    private Table peaks(MultiCoreSettings settings) {
        Table lakes = Lakes.modern(160);
        Table all = solve(lakes.where(row -> lakes.column("mat").number(row) < 4.3), fossil, settings)
                .histories();
        Table peaks = all.where(
                row -> truth(all, row) > 5.4 && all.column("support").text(row).equals("sampled"));
        assertThat(peaks.column("caveat").text(0)).doesNotContain("Not converged");
        System.out.println("Extrapolation " + settings.extrapolation() + ": mean error "
                + Text.number(Moments.mean(errors(peaks))) + ", " + covered(peaks) + " covered");
        return peaks;
    }

    private static long covered(Table histories) {
        return IntStream.range(0, histories.rowCount())
                .filter(row -> histories.column("hdi_low").number(row) < truth(histories, row)
                        && truth(histories, row) < histories.column("hdi_high").number(row))
                .count();
    }

    private static double[] errors(Table histories) {
        return IntStream.range(0, histories.rowCount())
                .mapToDouble(row -> histories.column("mean").number(row) - truth(histories, row))
                .toArray();
    }

    private static double truth(Table histories, int row) {
        return Lakes.history(histories.column("age_bp").number(row));
    }

    private MultiCoreResults solve(Table modern, Table cores, MultiCoreSettings settings) {
        return MultiCoreResults.of(MultiCoreProblem.of(modern, cores, Optional.empty(), settings, reports)
                .solve(reports));
    }
}
