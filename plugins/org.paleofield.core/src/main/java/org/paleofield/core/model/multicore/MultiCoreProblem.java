package org.paleofield.core.model.multicore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.error.LastingError;
import org.paleofield.core.model.multicore.internal.error.SharedError;
import org.paleofield.core.model.multicore.internal.output.Inversion;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.sampler.Fitting;
import org.paleofield.core.model.multicore.internal.sampler.JointFit;
import org.paleofield.core.model.multicore.internal.sampler.MultiCoreModel;
import org.paleofield.core.model.multicore.internal.sampler.StagedFit;
import org.paleofield.core.posterior.Baseline;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.proxy.Place;

/**
 * A training set, some cores and the settings of the multi-core model.
 *
 * <p>As a {@link Problem}, its data are the training samples: the past has no values to withhold. Cross-validation thus
 * tests the response model, fitted to the remaining training samples and to no core.
 */
public final class MultiCoreProblem implements Problem {
    public static final String KIND = "multi-core-problem";

    private final TrainingSet training;
    private final List<Core> cores;
    private final Optional<Table> smoothing;
    private final MultiCoreSettings settings;
    /** From reading the data. */
    private final List<Finding> findings;

    private @Nullable SharedError sharedError;

    private MultiCoreProblem(
            TrainingSet training,
            List<Core> cores,
            Optional<Table> smoothing,
            MultiCoreSettings settings,
            List<Finding> findings) {
        this.findings = findings;
        this.training = training;
        this.cores = cores;
        this.smoothing = smoothing;
        this.settings = settings;
    }

    /**
     * Reads and checks the data.
     *
     * @param modern a row for each training sample: the variable, the taxa, and lat and lon for the spatio-temporal mode
     * @param fossil a row for each fossil sample: site, age_bp, modern_ and the variable's name, the taxa, lat and lon
     * @param smoothing from {@link SmoothingPrior}; without it, the default prior for kappa applies
     */
    public static MultiCoreProblem of(
            Table modern, Table fossil, Optional<Table> smoothing, MultiCoreSettings settings, Monitor monitor) {
        var found = new RecordingMonitor(monitor);
        TrainingSet training = training(modern, fossil.spec(), settings.variable(), found);
        List<Core> cores = Cores.read(fossil, training, found);
        if (settings.fit() == Fit.SHARED_ERROR && settings.extrapolation().isPresent()) {
            found.raise(Finding.warning(
                    "unused-setting",
                    "The allowance for extrapolation has no effect on the fit with a shared error.",
                    "To use it, choose another fit."));
        }
        return new MultiCoreProblem(training, cores, smoothing, settings, found.findings());
    }

    /** The training set's column to reconstruct: the chosen one, or else the only one that can be meant. */
    public static String variable(TableSpec modern, TableSpec fossil, String chosen) {
        List<String> all = TrainingSet.variables(modern, chosen.isEmpty() ? List.of() : List.of(chosen));
        List<String> anchored = all.stream()
                .filter(name -> Cores.modernColumn(fossil, name).isPresent())
                .toList();
        if (all.size() > 1 && anchored.size() != 1) {
            throw new InputException(
                    "The training set has the variables " + Text.list(all) + ", and the model takes one.",
                    "Choose it in the node's settings.");
        }
        return all.size() == 1 ? all.get(0) : anchored.get(0);
    }

    static TrainingSet training(Table modern, TableSpec fossil, String chosen, Monitor monitor) {
        return TrainingSet.read(modern, List.of(variable(modern.spec(), fossil, chosen)), monitor)
                .get(0);
    }

    public MultiCoreSettings settings() {
        return settings;
    }

    /** The name of the reconstructed quantity. */
    public String variable() {
        return training.variable();
    }

    public Posterior solve(Monitor monitor) {
        Footprint.require(this);
        var found = new RecordingMonitor(monitor);
        long seed = settings.sampler().seed();
        List<Group> groups = new Groups(training, settings, smoothing, found).of(cores);
        Optional<SharedError> error = sharedError(found);
        List<LastingError> lasting = error.stream()
                .flatMap(learnt -> cores.stream().map(core -> new LastingError(core, learnt)))
                .toList();
        Fitting fitting =
                switch (settings.fit()) {
                    case JOINT -> new JointFit(groups, seed, found);
                    case TWO_STAGE, CUT -> StagedFit.of(groups, holdsPrecision(), seed, found);
                    case SHARED_ERROR -> StagedFit.of(groups, error.orElseThrow(), seed, found);
                };
        Posterior posterior = new MultiCoreModel(
                        groups, fitting, sharesErrors() ? lasting : List.of(), settings.sampler(), found)
                .sample();
        new HistoryChecks(this, posterior, found).run();
        error.ifPresentOrElse(
                learnt -> new SampleChecks(this, learnt, lasting, found).run(), () -> SampleChecks.skip(found));

        return posterior.withFindings(findings).withFindings(found.findings()).withProblem(this);
    }

    @Override
    public List<Datum> data() {
        Splitter sites = Splitter.by(
                training.size(), i -> Text.key(training.places().get(i).site()));
        List<Datum> data = new ArrayList<>();
        for (int i = 0; i < training.size(); i++) {
            Place place = training.places().get(i);
            data.add(new Datum(
                    place.site(),
                    place.lat(),
                    place.lon(),
                    sites.unitOf(i),
                    Double.NaN,
                    variable(),
                    training.values()[i],
                    0));
        }
        return data;
    }

    /** Fits the responses alone. They need only meet the standard for parameters, so the chains are half as long. */
    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        TrainingSet rest = training.where(i -> !withheld.get(i));
        Group group = withoutCores(rest);
        SamplerSettings full = settings.sampler();
        var half = new SamplerSettings(
                full.chains(),
                full.warmUp() / 2,
                Math.max(1, full.draws() / 2),
                full.untilConverged(),
                full.maxIterations(),
                seed);
        var reduced = new MultiCoreProblem(rest, List.of(), smoothing, settings, List.of());
        if (sharesErrors()) {
            // Learnt here, where the work can be cancelled, and kept for the forecasts.
            Optional<SharedError> unused = reduced.sharedError(monitor);
        }
        return new MultiCoreModel(
                        List.of(group),
                        StagedFit.of(List.of(group), holdsPrecision(), seed, monitor),
                        List.of(),
                        half,
                        monitor)
                .sample()
                .withProblem(reduced);
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        TrainingSet fitted = of(fit).training;
        double[] amounts = WaPlsBaseline.shares(training, new int[] {datum}, fitted).data;

        double mean = fitted.mean();
        double sd = fitted.sd();
        return new Forecast.Values(
                sharesErrors()
                        ? Inversion.draw(
                                fit.draws(),
                                of(fit).sharedError(Monitor.silent(1))
                                        .orElseThrow()
                                        .of(amounts),
                                fitted,
                                random)
                        : Inversion.draw(fit.draws(), amounts, fitted, holdsPrecision(), random),
                Arrays.stream(random.normals(fit.draws().count()))
                        .map(z -> mean + sd * z)
                        .toArray());
    }

    @Override
    public Optional<Baseline> baseline() {
        return Optional.of(new WaPlsBaseline(training));
    }

    static MultiCoreProblem of(Posterior posterior) {
        if (posterior.problem().orElse(null) instanceof MultiCoreProblem problem) {
            return problem;
        }
        throw new InputException(
                "The posterior comes from " + posterior.model() + ".", "Use one from " + MultiCoreModel.NAME + ".");
    }

    /** Empty for a training set that is too small, unless the fit needs it. It is learnt once. */
    private synchronized Optional<SharedError> sharedError(Monitor monitor) {
        if (sharedError == null) {
            monitor.progress(0, "Predicting withheld training samples");
            sharedError = learnError(training, monitor).orElse(null);
        }
        if (sharedError == null && sharesErrors()) {
            throw new InputException(
                    "The error that taxa share cannot be learnt from " + training.size() + " training samples.",
                    "Give at least ten different ones that span the variable, or choose the fit in two stages.");
        }
        return Optional.ofNullable(sharedError);
    }

    Optional<SharedError> learnError(TrainingSet from, Monitor monitor) {
        return SharedError.learn(from, part -> StagedFit.mode(withoutCores(part), monitor), monitor);
    }

    private Group withoutCores(TrainingSet part) {
        return Group.withoutCores(part, Groups.responsePrior(part, settings));
    }

    boolean holdsPrecision() {
        return settings.fit() == Fit.TWO_STAGE || sharesErrors();
    }

    boolean sharesErrors() {
        return settings.fit() == Fit.SHARED_ERROR;
    }

    TrainingSet trainingSet() {
        return training;
    }

    List<Core> cores() {
        return cores;
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 2)
                .with("training", training)
                .withAll("cores", cores)
                .withOptional("smoothing", smoothing)
                .with("settings", settings)
                .withAll("findings", findings);
    }

    public static MultiCoreProblem fromParts(Parts parts) {
        parts.expect(KIND, 2);
        return new MultiCoreProblem(
                TrainingSet.fromParts(parts.child("training")),
                parts.all("cores", Core::fromParts),
                parts.optional("smoothing").map(Table::fromParts),
                MultiCoreSettings.fromParts(parts.child("settings")),
                parts.version() == 1 ? List.of() : parts.all("findings", Finding::fromParts));
    }
}
