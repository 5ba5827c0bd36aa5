package org.paleofield.core.model.variational;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.model.variational.internal.VariationalMemory;
import org.paleofield.core.model.variational.internal.analysis.AnalysisChecks;
import org.paleofield.core.model.variational.internal.analysis.Assimilation;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.model.variational.internal.observation.EstimateReader;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.model.variational.internal.observation.ProxyData;
import org.paleofield.core.model.variational.internal.observation.ProxyReader;
import org.paleofield.core.model.variational.internal.output.AnalysisDraws;
import org.paleofield.core.model.variational.internal.output.AnalysisMaps;
import org.paleofield.core.model.variational.internal.output.FitTable;
import org.paleofield.core.model.variational.internal.output.ScaleProfiles;
import org.paleofield.core.model.variational.internal.output.WithheldForecasts;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.internal.DatumLists;

/** A 3D-Var analysis, ready to run. */
public final class VariationalProblem implements Problem {
    public static final String KIND = "variational-problem";

    private final Background background;
    private final ProxyData proxies;
    private final VariationalSettings settings;

    /** Of reading the inputs. */
    private final List<Finding> findings;

    private VariationalProblem(
            Background background, ProxyData proxies, VariationalSettings settings, List<Finding> findings) {
        this.background = background;
        this.proxies = proxies;
        this.settings = settings;
        this.findings = findings;
    }

    /**
     * Checks the inputs against each other, and reports the observations that cannot be used.
     *
     * @param ensemble tas by member and month, pr by member, and optionally clt by month
     * @param reference today's monthly tas and clt and annual pr, and optionally elevation; needed for anomalies
     * @param proxies site, lat, lon, variable, value or anomaly, and sd
     */
    public static VariationalProblem of(
            Fields ensemble, Optional<Fields> reference, Table proxies, VariationalSettings settings, Monitor monitor) {
        return of(ensemble, reference, Optional.of(proxies), Optional.empty(), settings, monitor);
    }

    /** From values, from the estimates of an assemblage likelihood, or from both. */
    public static VariationalProblem of(
            Fields ensemble,
            Optional<Fields> reference,
            Optional<Table> values,
            Optional<SiteEstimates> estimates,
            VariationalSettings settings,
            Monitor monitor) {
        if (values.isEmpty() && estimates.isEmpty()) {
            throw new InputException(
                    "3D-Var has no proxies.", "Give proxy values, or fossil samples with a transfer model.");
        }
        LinearAlgebra.warnIfSlow(monitor);
        var reading = new RecordingMonitor(monitor);
        Background background = Background.of(ensemble, reference, settings.orbit(), reading);
        ProxyData proxies = values.map(new ProxyReader(background, reading)::read)
                .orElse(ProxyData.NONE)
                .plus(estimates
                        .map(new EstimateReader(background, reading)::read)
                        .orElse(ProxyData.NONE));
        return new VariationalProblem(background, proxies, settings, reading.findings());
    }

    public Analysis solve(Monitor monitor) {
        var solving = new RecordingMonitor(monitor);
        Assimilation solved = assimilate(solving.part(0, 0.4));
        Posterior posterior = posterior(solved, settings.seed(), solving, monitor.part(0.4, 0.7));
        Fields maps = AnalysisMaps.of(solved, monitor.part(0.7, 1)).with("comment", Analysis.CAVEAT);
        return new Analysis(
                posterior,
                posterior.caveats().isEmpty() ? maps : maps.with(Fields.CAVEAT, String.join(" ", posterior.caveats())),
                FitTable.of(solved),
                solved.scales(),
                solved.cost());
    }

    private Assimilation assimilate(Monitor monitor) {
        VariationalMemory.requireAnalysis(background, proxies, settings, monitor);
        return new Assimilation(operator(), settings, monitor);
    }

    private ObservationOperator operator() {
        return new ObservationOperator(
                background,
                proxies,
                settings.scales().map(given -> given.siteVariance() > 0).orElse(true));
    }

    private Posterior posterior(Assimilation solved, long seed, RecordingMonitor solving, Monitor monitor) {
        new AnalysisChecks(solved).report(settings.scales().isEmpty(), solving);
        AnalysisDraws draws = draws(solved, cell -> true, seed, monitor);
        return Posterior.of(VariationalMethod.NAME, draws.analysis(), monitor)
                .withPrior(draws.background())
                .withConvergence(solved.convergence())
                .withProblem(this)
                .withFindings(findings)
                .withFindings(solving.findings());
    }

    private AnalysisDraws draws(Assimilation solved, IntPredicate cells, long seed, Monitor monitor) {
        return new AnalysisDraws(
                solved, settings.draws(), cells, RandomStream.of(seed).child("analysis"), monitor);
    }

    public ScaleScan scan(Monitor monitor) {
        return ScaleProfiles.of(background, proxies, settings.discrepancy(), Optional.empty(), monitor);
    }

    /** As {@link #scan(Monitor)}, without a second search if the posterior's scales were chosen from the same inputs. */
    public ScaleScan scan(Posterior analysis, Monitor monitor) {
        boolean same = analysis.problem().orElse(null) instanceof VariationalProblem other
                && other.settings.scales().isEmpty()
                && other.settings.discrepancy() == settings.discrepancy()
                && other.settings.orbit().equals(settings.orbit())
                && other.data().equals(data())
                && Arrays.deepEquals(other.background.mean, background.mean);
        return same
                ? ScaleProfiles.of(
                        background, proxies, settings.discrepancy(), Optional.of(Hyperparameters.of(analysis)), monitor)
                : scan(monitor);
    }

    VariationalSettings settings() {
        return settings;
    }

    int cells() {
        return background.cells.length;
    }

    double bytes() {
        return VariationalMemory.analysis(background, proxies, settings, 1);
    }

    /** Absolute values, in the units of the analysis. A fossil sample has one for each variable, moved from its site to its cell. */
    @Override
    public List<Datum> data() {
        return proxies.data();
    }

    private VariationalProblem without(BitSet withheld) {
        return new VariationalProblem(background, proxies.where(i -> !withheld.get(i)), settings, findings);
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        VariationalProblem rest = without(withheld);
        var solving = new RecordingMonitor(monitor);
        return rest.posterior(rest.assimilate(solving), seed, solving, monitor);
    }

    @Override
    public Optional<List<Forecast>> forecastsWithout(BitSet withheld, long seed, Monitor monitor) {
        Assimilation solved = without(withheld).assimilate(monitor);
        if (!solved.convergence().converged()) {
            return Optional.empty();
        }
        if (proxies.estimates().isPresent()) {
            return Optional.of(WithheldForecasts.of(
                    solved, operator(), withheld, settings.draws(), RandomStream.of(seed), monitor));
        }
        var cells = new BitSet();
        withheld.stream().forEach(i -> cells.set(data().get(i).cell()));
        AnalysisDraws draws = draws(solved, cells::get, seed, monitor);
        Draws analysis = draws.analysis();
        Draws prior = draws.background();
        RandomStream errors = RandomStream.of(seed).child("errors");
        return Optional.of(withheld.stream()
                .mapToObj(i -> forecast(analysis, prior, solved.scales(), i, errors.child(i)))
                .toList());
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        return forecast(
                fit.draws(), fit.prior().orElseThrow(), Hyperparameters.of(fit).scales(), datum, random);
    }

    private Forecast forecast(Draws analysis, Draws prior, Scales scales, int datum, RandomStream random) {
        Datum observed = data().get(datum);
        double sd = Math.sqrt((datum < proxies.values() ? scales.errorInflation() : 1) * observed.sd() * observed.sd()
                + scales.siteVariance() * Moments.variance(prior.of(observed.variable(), observed.cell())));
        Function<Draws, double[]> withError = draws -> Arrays.stream(draws.of(observed.variable(), observed.cell()))
                .map(value -> value + sd * random.normal())
                .toArray();
        return new Forecast.Values(withError.apply(analysis), withError.apply(prior));
    }

    @Override
    public double reference(Datum datum) {
        return background.hasReference()
                ? Observable.named(datum.variable())
                        .map(variable -> variable.in(background.today(datum.cell())))
                        .orElse(0.0)
                : 0;
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 2)
                .with("background", background)
                .with("proxies", proxies)
                .with("settings", settings)
                .withAll("findings", findings);
    }

    public static VariationalProblem fromParts(Parts parts) {
        VariationalSettings settings =
                VariationalSettings.fromParts(parts.expect(KIND, 2).child("settings"));
        return new VariationalProblem(
                Background.fromParts(parts.child("background"), settings.orbit()),
                parts.version() < 2
                        ? ProxyData.ofValues(DatumLists.fromParts(parts.child("data")))
                        : ProxyData.fromParts(parts.child("proxies")),
                settings,
                parts.version() < 2 ? List.of() : parts.all("findings", Finding::fromParts));
    }
}
