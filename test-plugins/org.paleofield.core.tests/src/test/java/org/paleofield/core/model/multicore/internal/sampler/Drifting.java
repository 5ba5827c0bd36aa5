package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.CoreCovariance;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.Roughness;

/** Invented cores with a known history, whose taxa may also be favoured or held back more and more with age. */
final class Drifting {
    private static final int TAXA = 20;
    private static final int SAMPLES = 60;

    private Drifting() {}

    static double history(double age) {
        return 5 + 2.5 * Math.sin(age / 2000);
    }

    /** Training lakes from 0 to 10, and one core. The drift is the sd of the taxa's log factors at its oldest age. */
    static Group group(int seed, double drift) {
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
        return Group.of(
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
