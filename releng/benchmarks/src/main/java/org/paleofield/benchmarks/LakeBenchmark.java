package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreResults;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.model.multicore.MultiCoreSettings.Priors;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.Predictive;
import org.paleofield.core.transfer.AbundanceMethod;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.Validation;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * The figures of docs/lake-cores.md. The arguments are a data folder of the workflow lake-cores, and then any of
 * spatio_temporal, shared, independent, cut, joint, published (the joint fit with the paper's priors), skill, drivers and
 * iterations. The last two use synthetic lakes.
 */
public final class LakeBenchmark {
    private static final Monitor MONITOR = new ForwardingMonitor(Monitor.silent()) {
        @Override
        public void warn(String message) {
            System.out.println("    Warning: " + message);
        }

        @Override
        public void note(String message) {
            System.out.println("    " + message);
        }
    };

    private LakeBenchmark() {}

    public static void main(String[] args) {
        Table modern = ProxyReader.read(Path.of(args[0], "modern.csv"), ProxyOptions.AUTOMATIC, Monitor.silent());
        Table fossil = ProxyReader.read(Path.of(args[0], "fossil.csv"), ProxyOptions.AUTOMATIC, Monitor.silent());

        MultiCoreSettings usual = MultiCoreSettings.RECOMMENDED;
        for (String task : Arrays.copyOfRange(args, 1, args.length)) {
            System.out.println(task);
            long wall = System.nanoTime();
            double processor = Timed.processorSeconds();
            switch (task) {
                case "skill" -> skill(modern, fossil);
                case "drivers" -> LakeDrivers.run();
                case "iterations" -> LakeScaling.perIteration();
                case "cut" ->
                    solve(
                            modern,
                            fossil,
                            usual.with(Fit.CUT).with(usual.sampler().fixed(250)));
                case "joint" -> solve(modern, fossil, usual.with(Fit.JOINT));
                case "published" ->
                    solve(
                            modern,
                            fossil,
                            usual.with(Fit.JOINT)
                                    .with(Priors.PUBLISHED)
                                    .with(usual.sampler().fixed(250)));
                default -> solve(modern, fossil, usual.with(Mode.valueOf(task.toUpperCase(Locale.ROOT))));
            }
            System.out.println("    " + Text.fixed((double) (System.nanoTime() - wall) / 1e9, 1) + " s ("
                    + Text.fixed(Timed.processorSeconds() - processor, 1) + " s of processor time)");
        }
    }

    private static void solve(Table modern, Table fossil, MultiCoreSettings settings) {
        Posterior posterior = MultiCoreProblem.of(modern, fossil, Optional.empty(), settings, Monitor.silent())
                .solve(MONITOR);
        MultiCoreResults results = MultiCoreResults.of(posterior);
        System.out.println("    " + posterior.draws().count() + " draws. "
                + posterior.convergence().explanation());
        System.out.println("    Caveats: " + String.join(" ", posterior.caveats()));
        print(results.cores().without("caveat"));
        print(results.parameters().without("caveat"));
    }

    /** The three methods on the same five folds, and the classical ones under the other schemes too. */
    private static void skill(Table modern, Table fossil) {
        var fiveFolds = new Validation(Validation.Scheme.K_FOLD, 5, 100, 1);
        for (AbundanceMethod method : List.of(AbundanceMethod.Averaging.DEFAULT, AbundanceMethod.Analogues.DEFAULT)) {
            for (Validation.Scheme scheme : Validation.Scheme.values()) {
                Table scores = AbundanceModel.fit(modern, List.of(), method, fiveFolds.with(scheme), MONITOR)
                        .scores();
                System.out.println("    " + scheme);
                print(scores.where(row -> scores.column("chosen").text(row).equals("yes")
                        && scores.column("metric").text(row).matches("rmse|.*_90")));
            }
        }
        MultiCoreProblem problem =
                MultiCoreProblem.of(modern, fossil, Optional.empty(), MultiCoreSettings.RECOMMENDED, Monitor.silent());
        TrainingSet training =
                TrainingSet.read(modern, List.of(problem.variable()), MONITOR).get(0);
        double[] errors = new double[training.size()];
        double[] covered = new double[training.size()];
        double[] widths = new double[training.size()];
        for (var fold : TrainingFolds.of(training, fiveFolds)) {
            var withheld = new BitSet();
            Arrays.stream(fold.scored()).forEach(withheld::set);
            Posterior fit = problem.solveWithout(withheld, 1, MONITOR);
            for (int i : fold.scored()) {
                var forecast = (Forecast.Values) problem.forecast(fit, i, RandomStream.of(i));
                Predictive draws = Predictive.of(forecast.posterior());
                double truth = training.values()[i];
                errors[i] = draws.mean() - truth;
                covered[i] = draws.quantile(0.05) <= truth && truth <= draws.quantile(0.95) ? 1 : 0;
                widths[i] = draws.quantile(0.95) - draws.quantile(0.05);
            }
        }
        System.out.println("    Response model: rmse " + Text.number(Moments.rootMeanSquare(errors)) + ", coverage_90 "
                + Text.number(Moments.mean(covered)) + ", width_90 " + Text.number(Moments.mean(widths)));
    }

    private static void print(Table table) {
        System.out.println("    " + String.join(", ", table.spec().names()));
        for (int row = 0; row < table.rowCount(); row++) {
            List<String> cells = new ArrayList<>();
            for (Column column : table.columns()) {
                cells.add(column.type().isNumeric() ? Text.number(column.number(row)) : column.text(row));
            }
            System.out.println("    " + String.join(", ", cells));
        }
    }
}
