package org.paleofield.core.model.reduced;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.reduced.internal.data.Cores;
import org.paleofield.core.model.reduced.internal.data.HeldOutErrors;
import org.paleofield.core.model.reduced.internal.data.Instrumental;
import org.paleofield.core.model.reduced.internal.data.PastComponents;
import org.paleofield.core.model.reduced.internal.data.Training;
import org.paleofield.core.model.reduced.internal.output.Reconstruction;
import org.paleofield.core.model.reduced.internal.process.CacheBudget;
import org.paleofield.core.model.reduced.internal.process.Knot;
import org.paleofield.core.model.reduced.internal.sampler.Calibrator;
import org.paleofield.core.model.reduced.internal.sampler.Hierarchical;
import org.paleofield.core.model.reduced.internal.sampler.SemiBayesian;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.internal.DatumLists;

/**
 * The reconstruction of a field at the ages of some cores, from how the instrumental field follows its own principal
 * components at their sites (Gual Navarro 2022). Field and cores are anomalies from the same baseline.
 */
public final class ReducedSpaceProblem implements Problem {
    public static final String KIND = "reduced-space-problem";

    private final Training training;
    private final List<Datum> data;
    private final List<Knot> knots;
    private final ReducedSpaceSettings settings;
    /** From reading the data. */
    private final List<Finding> findings;

    private ReducedSpaceProblem(
            Instrumental instrumental,
            List<Datum> data,
            List<Knot> knots,
            ReducedSpaceSettings settings,
            List<Finding> findings) {
        this.findings = findings;
        this.data = data;
        this.knots = knots;
        this.settings = settings;
        training = new Training(instrumental, data, settings.components());
    }

    /**
     * Checks the inputs, and reports what is left out.
     *
     * @param instrumental one variable, with a map for each year
     * @param proxies site, lat, lon, age_bp, anomaly or value, and sd, at ages that the cores share
     * @param knots lat and lon; placed automatically if absent
     */
    public static ReducedSpaceProblem of(
            Fields instrumental, Table proxies, Optional<Table> knots, ReducedSpaceSettings settings, Monitor monitor) {
        var found = new RecordingMonitor(monitor);
        Instrumental record = instrumental(instrumental, settings, found);
        List<Datum> data = Cores.read(proxies, record, found);
        if (knots.isPresent() && settings.method() == ReducedSpaceSettings.Method.SEMI_BAYESIAN) {
            found.raise(Finding.note("unused-input", "The semi-Bayesian model does not use the knots."));
        }
        return new ReducedSpaceProblem(
                record, data, knots.map(Knot::read).orElse(List.of()), settings, found.findings());
    }

    /** The problem that a posterior solved, which must be one of these. */
    public static ReducedSpaceProblem behind(Posterior posterior) {
        if (posterior.problem().orElse(null) instanceof ReducedSpaceProblem problem) {
            return problem;
        }
        throw new InputException(
                "The posterior comes from " + posterior.model() + ", which has no instrumental calibration.",
                "Connect the posterior of Run Reduced-Space BHM.");
    }

    public ReducedSpaceSettings settings() {
        return settings;
    }

    public Years calibrationYears() {
        return Years.of(training.instrumental().calibrationYears());
    }

    /** How many components of the whole field the semi-Bayesian model regresses: as set, or as chosen if that is 0. */
    public int fieldComponents() {
        return settings.fieldComponents() > 0 ? settings.fieldComponents() : training.matchingFieldComponents();
    }

    public Posterior solve(Monitor monitor) {
        var found = new RecordingMonitor(monitor);
        SamplerSettings sampler = settings.sampler();
        List<PastComponents> ages = PastComponents.byAge(training, data, found);
        found.raise(ResidualChecks.outliers(ages.stream()
                .flatMap(age -> age.residuals(training.instrumental().field().unit()).stream())
                .toList()));
        found.raise(Check.ANALOGUES.doesNotApply("The cores give values, and no assemblages."));
        found.raise(Check.DUPLICATE_MEMBERS.doesNotApply("The model uses no simulations."));
        Sampler.requireMemory(Reconstruction.layout(training, ages, List.of()), sampler);
        Calibrator calibrator =
                switch (settings.method()) {
                    case HIERARCHICAL ->
                        Hierarchical.of(
                                training,
                                knots,
                                settings.knots(),
                                settings.coefficients() == ReducedSpaceSettings.Coefficients.SCALED,
                                CacheBudget.require(training.cells().length, knotCount(), bytes(monitor.threads())),
                                sampler.seed(),
                                found.part(0, 0.15));
                    case SEMI_BAYESIAN -> new SemiBayesian(training, fieldComponents());
                };
        Posterior posterior = Sampler.run(
                new Reconstruction(training, calibrator, ages, heldOutErrors()), sampler, found.part(0.15, 1));
        if (calibrator.divergences() > 0) {
            found.raise(Finding.caveat(
                    "divergences",
                    "The sampler diverged in " + calibrator.divergences()
                            + " of its transitions, and may have missed part of the posterior.",
                    "Raise the warm-up."));
        }
        return posterior.withFindings(findings).withFindings(found.findings()).withProblem(this);
    }

    /** The least memory that solving takes on so many threads. */
    double bytes(int threads) {
        SamplerSettings sampler = settings.sampler();
        int terms = settings.components() + 1;
        double maps = (double) data.stream().mapToDouble(Datum::age).distinct().count() + terms + 1;
        double draws = Float.BYTES
                * sampler.chains()
                * (double) sampler.mostKept()
                * maps
                * training.grid().cells();
        return settings.method() == ReducedSpaceSettings.Method.SEMI_BAYESIAN
                ? draws
                : draws
                        + CacheBudget.leastBytes(
                                training.cells().length, terms, knotCount(), sampler.chains(), threads);
    }

    /** Of the hierarchical model: those that were given, or else as many as are placed. */
    public int knotCount() {
        return knots.isEmpty() ? settings.knots() : knots.size();
    }

    @Override
    public List<Datum> data() {
        return data;
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        List<Datum> kept = IntStream.range(0, data.size())
                .filter(i -> !withheld.get(i))
                .mapToObj(data::get)
                .toList();
        if (kept.isEmpty()) {
            throw new InputException("Every core is withheld.", "Leave out fewer at a time.");
        }
        return new ReducedSpaceProblem(
                        training.instrumental(),
                        kept,
                        knots,
                        settings.with(settings.sampler().withSeed(seed)),
                        List.of())
                .solve(monitor);
    }

    /**
     * The prior is the cell's instrumental climate. The error that is added to both includes the cores' misfit. All is
     * NaN at an age that the fit had too few cores for.
     */
    @Override
    public Forecast forecast(Posterior fit, int index, RandomStream random) {
        Datum datum = data.get(index);
        double[] posterior = Vectors.filled(fit.draws().count(), Double.NaN);
        double[] prior = posterior.clone();
        int age = Arrays.binarySearch(
                fit.layout().get(datum.variable()).axes().get(0).values(), datum.age());
        if (age >= 0) {
            double[] field = fit.draws()
                    .of(datum.variable(), age * training.instrumental().grid().cells() + datum.cell());
            double[] misfit = fit.draws().of(Reconstruction.CORE_MISFIT, age);
            double[] series = training.instrumental().series(datum.cell());
            double mean = Moments.mean(series);
            double sd = Math.sqrt(Moments.variance(series));
            for (int d = 0; d < field.length; d++) {
                double error = Math.hypot(datum.sd(), misfit[d]) * random.normal();
                posterior[d] = field[d] + error;
                prior[d] = mean + sd * random.normal() + error;
            }
        }
        return new Forecast.Values(posterior, prior);
    }

    @Override
    public Parts toParts() {
        Instrumental instrumental = training.instrumental();
        return Parts.of(KIND, 2)
                .with("instrumental", Fields.of(instrumental.grid(), instrumental.field()))
                .with("data", DatumLists.toParts(data))
                .withAll("findings", findings)
                .with("knot_lats", knots.stream().mapToDouble(Knot::lat).toArray())
                .with("knot_lons", knots.stream().mapToDouble(Knot::lon).toArray())
                .with("settings", settings);
    }

    public static ReducedSpaceProblem fromParts(Parts parts) {
        var settings = ReducedSpaceSettings.fromParts(parts.expect(KIND, 2).child("settings"));
        Instrumental instrumental =
                instrumental(Fields.fromParts(parts.child("instrumental")), settings, Monitor.silent());
        boolean first = parts.version() == 1;
        List<Datum> data = first
                ? DatumLists.read(
                        parts,
                        Collections.nCopies(
                                parts.texts("sites").size(),
                                instrumental.field().name()))
                : DatumLists.fromParts(parts.child("data"));
        List<Knot> knots = IntStream.range(0, parts.numbers("knot_lats").length)
                .mapToObj(k -> new Knot(parts.numbers("knot_lats")[k], parts.numbers("knot_lons")[k]))
                .toList();
        return new ReducedSpaceProblem(
                instrumental, data, knots, settings, first ? List.of() : parts.all("findings", Finding::fromParts));
    }

    Training training() {
        return training;
    }

    /** The errors that replace the fitted residuals, if the settings ask for that. */
    Optional<HeldOutErrors> heldOutErrors() {
        if (settings.residualSd() == ReducedSpaceSettings.ResidualSd.FITTED) {
            return Optional.empty();
        }
        HeldOutErrors errors =
                switch (settings.method()) {
                    case HIERARCHICAL -> training.heldOutErrors();
                    case SEMI_BAYESIAN -> training.heldOutErrors(fieldComponents());
                };
        return Optional.of(
                settings.residualSd() == ReducedSpaceSettings.ResidualSd.HELD_OUT ? errors.ofKnownSize() : errors);
    }

    private static Instrumental instrumental(Fields fields, ReducedSpaceSettings settings, Monitor monitor) {
        if (fields.variables().size() != 1) {
            throw new InputException(
                    "The instrumental fields hold "
                            + Text.count(fields.variables().size(), "variable", "variables") + ": "
                            + Text.list(fields.names()) + ".",
                    "Choose one in the setting 'Variable'.");
        }
        return new Instrumental(
                fields.grid(),
                fields.variables().get(0),
                years -> settings.calibration().select(years, years),
                monitor);
    }
}
