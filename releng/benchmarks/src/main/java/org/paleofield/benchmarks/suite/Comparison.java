package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Posterior;

/**
 * A model beside Stan. Both run four chains with each of three seeds, and are judged by one estimator on the same quantities:
 * the smallest bulk effective sample size, divided by a processor time that includes set-up and warm-up. Stan's compilation
 * is left out, so ours is too: a first run, in which Java compiles, is reported by itself.
 *
 * @param cases reads the data, untimed
 */
public record Comparison(String name, String heap, Function<Data, Case> cases) implements Part {
    private static final String OURS = "paleofield";
    private static final int SEEDS = 3;

    /** One model and its data, for both samplers. */
    public interface Case {
        /** The timed work. */
        Posterior solve(long seed, Monitor monitor);

        /**
         * The draws to judge and compare, chain after chain, in a fixed order and under Stan's names, such as "sill" or
         * "x[2,13]". None may be constant.
         */
        Map<String, double[]> quantities(Posterior posterior);

        /** Given our first result. */
        Stan stan(Posterior posterior);
    }

    /** One sampler's result with one seed, and its worst effective draws per processor second. */
    private record Run(Map<String, double[]> draws, double rate) {}

    public Comparison(String name, Function<Data, Case> cases) {
        this(name, Context.DEFAULT_HEAP, cases);
    }

    @Override
    public void measure(Context context, String variant) throws IOException {
        Case problem = cases.apply(context.data());
        Optional<Stan> job = Optional.empty();
        for (int seed = 0; seed <= SEEDS; seed++) {
            Usage start = Usage.start();
            Posterior posterior = problem.solve(seed, Monitor.silent());
            Usage usage = start.stop().with(posterior.convergence().converged() ? "Converged" : "Not converged");
            context.record(seed == 0 ? variant : variant + "-" + seed, usage);
            System.out.println(posterior.convergence().explanation());
            if (posterior.draws().chains() != Stan.CHAINS) {
                throw new IllegalStateException("A comparison takes " + Stan.CHAINS + " chains");
            }
            Map<String, double[]> draws = problem.quantities(posterior);
            Files.write(context.folder().resolve("quantities.txt"), draws.keySet());
            NamedDraws.write(context.folder().resolve(OURS + "-" + seed + ".draws"), draws.values());
            job = job.or(() -> Optional.of(problem.stan(posterior)));
        }
        new StanJob(context.folder()).write(job.orElseThrow());
    }

    @Override
    public void run(Context context, Report report) throws IOException {
        Optional<CmdStan> stan = CmdStan.find();
        if (stan.isEmpty()) {
            ratios(report, " | | | Skipped: " + CmdStan.SETTING + " does not name a folder of CmdStan");
            return;
        }
        Path folder = context.folder();
        Usage first = context.measure(OURS, heap);
        List<String> names = Files.readAllLines(folder.resolve("quantities.txt"));
        List<Run> ours = new ArrayList<>();
        for (int seed = 0; seed <= SEEDS; seed++) {
            Usage usage = seed == 0 ? first : Usage.read(folder.resolve(OURS + "-" + seed + ".usage"));
            ours.add(judge(
                    report,
                    "Paleofield | " + (seed == 0 ? "First run" : seed),
                    NamedDraws.read(folder.resolve(OURS + "-" + seed + ".draws"), names),
                    usage.processor(),
                    usage.remark()));
        }
        var job = new StanJob(folder);
        List<Run> theirs = new ArrayList<>();
        double[] warmUps = new double[SEEDS];
        for (int seed = 1; seed <= SEEDS; seed++) {
            if (!job.run(stan.get(), seed, context.reuseStan())) {
                ratios(report, " | | | Stan did not finish in " + StanJob.LIMIT.toMinutes() + " minutes");
                return;
            }
            StanOutput output = job.output(seed, names);
            warmUps[seed - 1] = output.warmUp();
            theirs.add(judge(report, "Stan | " + seed, output.draws(), output.processor(), output.remark()));
        }
        conclude(report, ours.get(0), ours.subList(1, ours.size()), theirs, Sorting.median(warmUps));
    }

    private void conclude(Report report, Run first, List<Run> ours, List<Run> theirs, double warmUp) {
        double[] ratios = IntStream.range(0, SEEDS)
                .mapToDouble(i -> ours.get(i).rate / theirs.get(i).rate)
                .sorted()
                .toArray();
        double usual = Sorting.median(theirs.stream().mapToDouble(Run::rate).toArray());
        Agreement agreement = Agreement.of(pooled(ours), pooled(theirs), SEEDS * Stan.CHAINS);
        ratios(
                report,
                Text.number(Sorting.median(ratios)) + " (" + Text.number(ratios[0]) + " to "
                        + Text.number(ratios[SEEDS - 1]) + ") | " + Text.number(first.rate / usual) + " | "
                        + Text.number((1 - warmUp) * Sorting.median(ratios)) + " | "
                        + agreement.describe());
        if (!agreement.holds()) {
            report.fail(name, "The posteriors disagree, at " + agreement.where() + ".");
        }
    }

    /** Each chain is cut to the length of the shortest. */
    private static Map<String, double[]> pooled(List<Run> runs) {
        Map<String, double[]> pooled = new LinkedHashMap<>();
        for (String quantity : runs.get(0).draws.keySet()) {
            List<double[]> chains = runs.stream()
                    .flatMap(run ->
                            List.of(Vectors.split(run.draws.getOrDefault(quantity, new double[0]), Stan.CHAINS))
                                    .stream())
                    .toList();
            int length = chains.stream().mapToInt(chain -> chain.length).min().orElseThrow();
            pooled.put(
                    quantity,
                    chains.stream()
                            .flatMapToDouble(chain -> DoubleStream.of(chain).limit(length))
                            .toArray());
        }
        return pooled;
    }

    private void ratios(Report report, String cells) {
        report.row(
                "Times Stan",
                "Part | Median and range | In Java's first run | Without Stan's warm-up | Posteriors agree",
                "`" + name + "` | " + cells);
    }

    /** Adds a run's row. */
    private Run judge(Report report, String sampler, Map<String, double[]> draws, double seconds, String remark) {
        double ess = Double.POSITIVE_INFINITY;
        double rhat = 0;
        int count = 0;
        String worst = "";
        for (var entry : draws.entrySet()) {
            ChainStatistics statistics = ChainStatistics.of(entry.getValue(), Stan.CHAINS);
            double own = Double.isNaN(statistics.essBulk()) ? 0 : statistics.essBulk();
            if (own < ess) {
                ess = own;
                worst = entry.getKey();
            }
            rhat = Math.max(rhat, statistics.rhat());
            count = entry.getValue().length;
        }
        report.row(
                "Effective draws",
                "Part | Sampler | Seed | Processor, s | Draws | Worst ESS | ESS/s | Largest R-hat | Remarks",
                String.join(
                        " | ",
                        "`" + name + "`",
                        sampler,
                        Text.number(seconds),
                        Integer.toString(count),
                        Text.fixed(ess, 0) + " (" + worst + ")",
                        Text.number(ess / seconds),
                        Text.fixed(rhat, 3),
                        remark));
        return new Run(draws, ess / seconds);
    }
}
