package org.paleofield.core.model.kalman;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.StudyReader;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;
import org.paleofield.core.model.kalman.internal.output.FilterChecks;
import org.paleofield.core.model.kalman.internal.output.FilterDraws;
import org.paleofield.core.model.kalman.internal.output.FilterRun;
import org.paleofield.core.model.kalman.internal.output.IndexTable;
import org.paleofield.core.model.kalman.internal.output.WithheldValues;
import org.paleofield.core.model.kalman.internal.tuning.TuningSearch;
import org.paleofield.core.posterior.Conditional;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.DrawSource;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.score.NormalForecast;

/** An ensemble Kalman filter with its simulations and proxies, ready to run. */
public final class KalmanProblem implements Problem {
    public static final String KIND = "kalman-problem";

    private final Study study;

    /** Of reading the inputs. */
    private final List<Finding> findings;

    private volatile @Nullable List<Datum> data;
    private @Nullable Forecasts forecasts;

    /** What one fit, and its prior, predict for every datum. */
    private record Forecasts(
            DrawSource fit, WithheldValues values, List<NormalForecast> posterior, List<NormalForecast> prior) {}

    private KalmanProblem(Study study, List<Finding> findings) {
        this.study = study;
        this.findings = findings;
    }

    /** Checks the inputs against each other, and reports the proxies that cannot be used. */
    public static KalmanProblem of(KalmanInputs inputs, KalmanSettings settings, Monitor monitor) {
        LinearAlgebra.warnIfSlow(monitor);
        var reading = new RecordingMonitor(monitor);
        Study study = StudyReader.read(inputs, settings, reading);
        return new KalmanProblem(study, reading.findings());
    }

    public FilterResult solve(Monitor monitor) {
        Memory.require(
                FilterRun.bytes(study, monitor.threads()),
                "Filtering " + Text.count(study.steps().count(), "map", "maps") + " of "
                        + study.simulations().state().size() + " values with " + study.members() + " members",
                "the grid, the years, the members, the repeats or the draws");
        if ((double) study.steps().count()
                        * study.simulations().fields().variables().size()
                        * study.simulations().fields().grid().cells()
                > Integer.MAX_VALUE / 2.0) {
            throw new InputException(
                    "The maps would have over a billion values.", "Use fewer years, a longer step or a coarser grid.");
        }
        var solving = new RecordingMonitor(monitor);
        Optional<FixedCovariance> fixed = study.fixed(study.openTuning(), monitor);
        double share = study.openTuning().isGiven() ? 0 : 0.4;
        TuningSearch.Choice choice = TuningSearch.choose(study, fixed, solving.part(0, share));
        List<Network> networks = study.networks();
        var run = new FilterRun(study, choice.tuning(), fixed, networks);
        FilterDraws draws = FilterDraws.posterior(study, run, networks, monitor.part(share, 0.9));
        new FilterChecks(study, run.filter(), networks, choice.independentInflation()).report(solving);
        FilterDraws prior = FilterDraws.prior(study, run, monitor.part(0.9, 1));
        Table indices = IndexTable.of(draws, prior, networks);
        IndexTable.nearThePrior(indices, study.steps()).ifPresent(solving::raise);
        Layout layout = draws.layout().layout();
        Posterior posterior = Posterior.of(KalmanMethod.NAME, Draws.computed(layout, draws), monitor)
                .withPrior(Draws.computed(layout, prior))
                .withConvergence(Convergence.doesNotApply(
                        "The filter's update is a closed formula, so convergence does not apply."))
                .withProblem(this)
                .withFindings(findings)
                .withFindings(solving.findings());
        return new FilterResult(posterior, choice.tuning(), choice.trials(), indices, study.members(), networks.size());
    }

    public KalmanSettings settings() {
        return study.settings();
    }

    /** Whether the prior is inflated cell by cell, which needs the setting, proxy models, and a fixed prior of single years. */
    public boolean matchesSpread() {
        return study.matchesSpread();
    }

    Study study() {
        return study;
    }

    /** Each value on the climate's scale: a record's is solved for its strongest variable. The errors lack the error factor. */
    @Override
    public List<Datum> data() {
        List<Datum> known = data;
        if (known == null) {
            List<String> variables = study.simulations().fields().names();
            known = IntStream.range(0, study.proxies().size())
                    .mapToObj(i -> study.proxies().datum(i, variables))
                    .toList();
            data = known;
        }
        return known;
    }

    /** The filter is tuned anew. The records' regressions stay: they are an input, like a transfer model. */
    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        return new KalmanProblem(study.without(withheld).with(settings().withSeed(seed)), findings)
                .solve(monitor)
                .posterior();
    }

    @Override
    public Optional<List<Forecast>> forecastsWithout(BitSet withheld, long seed, Monitor monitor) {
        Study rest = study.without(withheld).with(settings().withSeed(seed));
        Tuning tuning = TuningSearch.choose(rest, rest.fixed(rest.openTuning(), monitor), monitor)
                .tuning();
        var values = new WithheldValues(study.with(rest.settings()), tuning, monitor);
        List<NormalForecast> posterior = values.without(withheld, monitor);
        List<NormalForecast> prior = values.fromPrior(monitor);
        RandomStream random = RandomStream.of(seed);
        int[] wanted = withheld.stream().toArray();
        return Optional.of(IntStream.range(0, wanted.length)
                .<Forecast>mapToObj(k -> new Forecast.Values(
                        values.draws(wanted[k], posterior.get(k), random),
                        values.draws(wanted[k], prior.get(wanted[k]), random)))
                .toList());
    }

    /** At the fit's tuning, which a few withheld values hardly move. */
    @Override
    public Optional<List<Conditional>> conditionals(Posterior fit, List<BitSet> folds, Monitor monitor) {
        WithheldValues values = forecasts(fit).values;
        return Optional.of(Parallel.<Conditional>map(folds.size(), monitor, "Predicting withheld proxies", f -> {
            int[] withheld = folds.get(f).stream().toArray();
            List<NormalForecast> own = values.without(folds.get(f), monitor.quiet());
            return new Conditional() {
                @Override
                public double[] logDensities() {
                    return new double[1];
                }

                @Override
                public double[] draws(int datum, RandomStream random) {
                    return values.draws(datum, own.get(Arrays.binarySearch(withheld, datum)), random);
                }
            };
        }));
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        Forecasts all = forecasts(fit);
        return new Forecast.Values(
                all.values.draws(datum, all.posterior.get(datum), random),
                all.values.draws(datum, all.prior.get(datum), random));
    }

    /** A season's or a span's estimate is not among a fit's maps, so all data are predicted by filtering once more. */
    private synchronized Forecasts forecasts(Posterior fit) {
        var draws = (FilterDraws) fit.draws().source();
        if (forecasts == null || !forecasts.fit.equals(draws)) {
            Monitor silent = Monitor.silent(1);
            var values = new WithheldValues(study.with(draws.study().settings()), draws.tuning(), silent);
            forecasts = new Forecasts(
                    draws, values, values.from(draws.study().proxies(), silent), values.fromPrior(silent));
        }
        return forecasts;
    }

    @Override
    public DrawSource restoreDraws(Parts parts) {
        return FilterDraws.fromParts(parts, study);
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1).with("study", study).withAll("findings", findings);
    }

    static KalmanProblem fromParts(Parts parts, Function<Parts, Storable> values) {
        return new KalmanProblem(
                Study.fromParts(parts.expect(KIND, 1).child("study"), values),
                parts.all("findings", Finding::fromParts));
    }
}
