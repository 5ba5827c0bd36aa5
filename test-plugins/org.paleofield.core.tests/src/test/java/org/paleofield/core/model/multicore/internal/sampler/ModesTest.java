package org.paleofield.core.model.multicore.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Reports;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.multicore.internal.process.Group;

/** The joint fit's choice among modes, on invented cores whose history is known. */
class ModesTest {
    private final Reports reports = new Reports();

    /** Each taxon is also favoured or held back more and more with age, as by migration, which the model does not know. */
    @Test
    void whereASecondDriverOverrulesTheTrainingSetItsModeIsNearerTheTruth() {
        int overruled = 0;
        int nearer = 0;
        double chosenErrors = 0;
        double highestErrors = 0;
        for (int seed = 0; seed < 40; seed++) {
            Group group = Drifting.group(seed, 1 + seed % 2);
            List<PosteriorMode> found = climb(group);
            var monitor = new RecordingMonitor(Monitor.silent());
            PosteriorMode start = ModeSearch.starts(group, found, monitor).get(0);
            if (monitor.findings().stream().anyMatch(finding -> finding.code().equals("overruled-training-set"))) {
                double chosen = error(group, start);
                double highest =
                        error(group, Collections.max(found, Comparator.comparingDouble(PosteriorMode::logMass)));
                overruled++;
                nearer += chosen < highest ? 1 : 0;
                chosenErrors += chosen;
                highestErrors += highest;
            }
        }
        System.out.println(
                "Overruled in " + overruled + " of 40; the chosen mode is nearer in " + nearer + "; mean rms error "
                        + Text.number(chosenErrors / overruled) + " against " + Text.number(highestErrors / overruled));
        assertThat(2 * nearer).isGreaterThan(overruled);
        assertThat(chosenErrors).isLessThan(highestErrors);
    }

    @Test
    void withoutASecondDriverNothingIsOverruledOrBent() {
        for (int seed = 0; seed < 10; seed++) {
            Group group = Drifting.group(seed, 0);
            PosteriorMode start =
                    ModeSearch.starts(group, climb(group), reports).get(0);
            calibration(group).compare(values(group, start), reports);
            assertThat(error(group, start)).isLessThan(0.5);
            assertThat(reports.warnings).isEmpty();
        }
    }

    @Test
    void aShiftedStretchIsReported() {
        Group group = Drifting.group(0, 0);
        double[] means = Arrays.stream(group.chronology().ages())
                .map(age -> Drifting.history(age) - (age < 2000 ? 1.5 : 0))
                .toArray();
        calibration(group).compare(means, reports);
        assertThat(reports.warnings).singleElement().asString().contains("moves A by -1.");
    }

    @Test
    void aRivalThatMayMatterIsACaveat() {
        Group group = Drifting.group(0, 0);
        PosteriorMode best = ModeSearch.starts(group, climb(group), reports).get(0);
        double[] moved = best.position().clone();
        moved[moved.length - 1] += 2;
        ModeSearch.starts(group, List.of(new PosteriorMode(moved, best.logs(), best.logMass() - 20), best), reports);
        assertThat(reports.warnings).isEmpty();
        ModeSearch.starts(group, List.of(new PosteriorMode(moved, best.logs(), best.logMass() - 6), best), reports);
        assertThat(reports.warnings).singleElement().asString().contains("fits about as well");
    }

    private static TrainingOnlyEstimate calibration(Group group) {
        return new TrainingOnlyEstimate(
                group,
                ModeSearch.ofResponses(group.withoutCores(), RandomStream.of(1), Monitor.silent(1)),
                Monitor.silent(1));
    }

    private static List<PosteriorMode> climb(Group group) {
        return ModeSearch.climb(group, calibration(group), RandomStream.of(2), Monitor.silent(1));
    }

    private static double[] values(Group group, PosteriorMode peak) {
        return Arrays.stream(group.levels(peak.position()))
                .map(level -> level + Drifting.history(0))
                .toArray();
    }

    private static double error(Group group, PosteriorMode peak) {
        double[] errors = values(group, peak);
        Arrays.setAll(
                errors, i -> errors[i] - Drifting.history(group.chronology().ages()[i]));
        return Moments.rootMeanSquare(errors);
    }
}
