package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreResults;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.model.multicore.MultiCoreSettings.Priors;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.score.Withholding;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * The figures of docs/lake-cores.md. The arguments are a data folder of the workflow lake-cores, and then any of
 * spatio_temporal, shared, independent, two-stage, cut, joint, published (the joint fit with the paper's priors), skill,
 * skill-two-stage, skill-blocks, drivers, strong-driver and drivers-two-stage. The last three use synthetic lakes.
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
        MultiCoreSettings usual = MultiCoreSettings.CALIBRATED;
        for (String task : Arrays.copyOfRange(args, 1, args.length)) {
            System.out.println(task);
            long wall = System.nanoTime();
            double processor = Timed.processorSeconds();
            switch (task) {
                case "skill" ->
                    skill(modern, fossil, Fit.SHARED_ERROR, new Withholding.InFolds(Withholding.Unit.SITE, 5));
                case "skill-two-stage" ->
                    skill(modern, fossil, Fit.TWO_STAGE, new Withholding.InFolds(Withholding.Unit.SITE, 5));
                case "skill-blocks" -> skill(modern, fossil, Fit.SHARED_ERROR, new Withholding.InBlocks(2, 5));
                case "two-stage" -> solve(modern, fossil, usual.with(Fit.TWO_STAGE));
                case "drivers" -> LakeDrivers.run(Fit.SHARED_ERROR, "");
                case "strong-driver" -> LakeDrivers.run(Fit.SHARED_ERROR, "Drift of 2");
                case "drivers-two-stage" -> LakeDrivers.run(Fit.TWO_STAGE, "");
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

    /** On withheld training samples, beside WA-PLS, with two short chains. The cores play no part. */
    private static void skill(Table modern, Table fossil, Fit fit, Withholding withholding) {
        MultiCoreSettings settings = MultiCoreSettings.CALIBRATED
                .with(fit)
                .with(Mode.SHARED)
                .with(new SamplerSettings(2, 120, 200, false, 200, 1));
        Posterior posterior = MultiCoreProblem.of(modern, fossil, Optional.empty(), settings, Monitor.silent())
                .solve(Monitor.silent());
        CrossValidation.run(posterior, CrossValidationSettings.DEFAULT.with(withholding), Monitor.silent())
                .overall()
                .forEach((metric, value) -> System.out.println("    " + metric + " " + Text.number(value)));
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
