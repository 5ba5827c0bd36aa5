package org.paleofield.core.model.multicore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.transfer.internal.abundance.TrainingSet;

/** The choice among modes, on invented cores whose history is known. */
class ModesTest {
    private static final int TAXA = 20;
    private static final int SAMPLES = 60;

    private final Reports reports = new Reports();

    /** Each taxon is also favoured or held back more and more with age, as by migration, which the model does not know. */
    @Test
    void whereASecondDriverOverrulesTheTrainingSetItsModeIsNearerTheTruth() {
        int overruled = 0;
        int nearer = 0;
        double chosenErrors = 0;
        double highestErrors = 0;
        for (int seed = 0; seed < 40; seed++) {
            Group group = group(seed, 1 + seed % 2);
            List<Peak> found = climb(group);
            Start start = Start.among(group, found, reports);
            if (start.caveat().orElse("").contains("overrules")) {
                double chosen = error(group, start.peak(0));
                double highest = error(group, Collections.max(found, Comparator.comparingDouble(Peak::logMass)));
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
            Group group = group(seed, 0);
            Start start = Start.among(group, climb(group), reports);
            assertThat(start.caveat()).isEmpty();
            assertThat(error(group, start.peak(0))).isLessThan(0.5);
            assertThat(calibration(group).bentCores(values(group, start.peak(0)), reports))
                    .isEmpty();
        }
    }

    @Test
    void aShiftedStretchIsReported() {
        Group group = group(0, 0);
        double[] means = Arrays.stream(group.chronology().ages())
                .map(age -> history(age) - (age < 2000 ? 1.5 : 0))
                .toArray();
        assertThat(calibration(group).bentCores(means, reports)).containsExactly("A");
        assertThat(reports.warnings).singleElement().asString().contains("moves A by -1.");
    }

    @Test
    void aRivalThatMayMatterIsACaveat() {
        Group group = group(0, 0);
        Peak best = Start.among(group, climb(group), reports).peak(0);
        double[] moved = best.position().clone();
        moved[moved.length - 1] += 2;
        assertThat(Start.among(group, List.of(new Peak(moved, best.logs(), best.logMass() - 6), best), reports)
                        .caveat())
                .hasValueSatisfying(caveat -> assertThat(caveat).contains("fits about as well"));
        assertThat(Start.among(group, List.of(new Peak(moved, best.logs(), best.logMass() - 20), best), reports)
                        .caveat())
                .isEmpty();
    }

    private static TrainingOnly calibration(Group group) {
        return new TrainingOnly(group, RandomStream.of(1), Monitor.silent(1));
    }

    private static List<Peak> climb(Group group) {
        return Start.climb(group, calibration(group), RandomStream.of(2), Monitor.silent(1));
    }

    private static double history(double age) {
        return 5 + 2.5 * Math.sin(age / 2000);
    }

    private static double[] values(Group group, Peak peak) {
        return Arrays.stream(group.levels(peak.position()))
                .map(level -> level + history(0))
                .toArray();
    }

    private static double error(Group group, Peak peak) {
        double[] errors = values(group, peak);
        Arrays.setAll(errors, i -> errors[i] - history(group.chronology().ages()[i]));
        return Moments.rootMeanSquare(errors);
    }

    /** Training lakes from 0 to 10, and one core. The drift is the sd of the taxa's log factors at its oldest age. */
    private static Group group(int seed, double drift) {
        RandomStream random = RandomStream.of(seed);
        double[] mat = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> 10.0 * i / (SAMPLES - 1))
                .toArray();
        double[] ages = Arrays.stream(mat).map(x -> 1000 * x).toArray();
        Table modern = Table.of(Column.ofNumbers("mat", mat));
        Table fossil = Table.of(
                Column.ofTexts("site", Collections.nCopies(SAMPLES, "A")),
                Column.ofNumbers("age_bp", ages),
                Column.ofNumbers("modern_mat", Vectors.filled(SAMPLES, history(0))));
        double[] optima =
                Arrays.stream(random.normals(TAXA)).map(z -> 5 + 4 * z).toArray();
        double[] peaks =
                Arrays.stream(random.normals(TAXA)).map(z -> 5 * Math.exp(z)).toArray();
        double[] favour = random.normals(TAXA);
        double[][] today = new double[TAXA][SAMPLES];
        double[][] past = new double[TAXA][SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            double[] now = new double[TAXA];
            double[] then = new double[TAXA];
            for (int j = 0; j < TAXA; j++) {
                now[j] = peaks[j] * Math.exp(-Math.pow((optima[j] - mat[i]) / 5, 2));
                then[j] = peaks[j]
                        * Math.exp(drift * favour[j] * i / SAMPLES - Math.pow((optima[j] - history(ages[i])) / 5, 2));
            }
            count(now, today, i, random);
            count(then, past, i, random);
        }
        for (int j = 0; j < TAXA; j++) {
            modern = modern.with(Column.ofNumbers("Taxon " + j, today[j]));
            fossil = fossil.with(Column.ofNumbers("Taxon " + j, past[j]));
        }
        TrainingSet training =
                TrainingSet.read(modern, List.of("mat"), Monitor.silent()).get(0);
        List<Core> cores = Cores.read(fossil, training, Monitor.silent());
        double variance = Math.pow(0.4 * training.sd(), 2);
        double scale = variance * Roughness.kappaForSpread(Core.union(cores), 2, training.sd());
        return new Group(
                training,
                ResponsePrior.derived(training),
                cores,
                new Group.HistoryPrior(new CoreCovariance.Unrelated(1, variance), CalibratedRange.NONE, 2, 1, scale));
    }

    private static void count(double[] lambda, double[][] counts, int sample, RandomStream random) {
        double[] logShares =
                Arrays.stream(random.dirichlet(lambda)).map(Math::log).toArray();
        for (int grain = 0; grain < 100; grain++) {
            counts[random.categorical(logShares)][sample]++;
        }
    }
}
