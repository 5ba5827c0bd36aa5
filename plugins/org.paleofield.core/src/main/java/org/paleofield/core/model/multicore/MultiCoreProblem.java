package org.paleofield.core.model.multicore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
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
import org.paleofield.core.model.multicore.internal.output.Inversion;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.sampler.Fitting;
import org.paleofield.core.model.multicore.internal.sampler.JointFit;
import org.paleofield.core.model.multicore.internal.sampler.MultiCoreModel;
import org.paleofield.core.model.multicore.internal.sampler.StagedFit;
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
        Fitting fitting = settings.fit() == Fit.JOINT
                ? new JointFit(groups, seed, found)
                : new StagedFit(groups, holdsPrecision(), seed, found);
        Posterior posterior = new MultiCoreModel(groups, fitting, settings.sampler(), found).sample();
        new HistoryChecks(this, posterior, found).run();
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
        Group group = Group.withoutCores(rest, new Groups(rest, settings, smoothing, monitor).responsePrior());
        SamplerSettings full = settings.sampler();
        var half = new SamplerSettings(
                full.chains(),
                full.warmUp() / 2,
                Math.max(1, full.draws() / 2),
                full.untilConverged(),
                full.maxIterations(),
                seed);
        return new MultiCoreModel(
                        List.of(group), new StagedFit(List.of(group), holdsPrecision(), seed, monitor), half, monitor)
                .sample()
                .withProblem(new MultiCoreProblem(rest, List.of(), smoothing, settings, List.of()));
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        TrainingSet fitted = of(fit).training;
        double[] amounts = fitted.taxa().stream()
                .mapToDouble(
                        taxon -> training.shares().get(datum, training.taxa().indexOf(taxon)))
                .toArray();
        double mean = fitted.mean();
        double sd = fitted.sd();
        return new Forecast.Values(
                Inversion.draw(fit.draws(), amounts, fitted, holdsPrecision(), random),
                Arrays.stream(random.normals(fit.draws().count()))
                        .map(z -> mean + sd * z)
                        .toArray());
    }

    static MultiCoreProblem of(Posterior posterior) {
        if (posterior.problem().orElse(null) instanceof MultiCoreProblem problem) {
            return problem;
        }
        throw new InputException(
                "The posterior comes from " + posterior.model() + ".", "Use one from " + MultiCoreModel.NAME + ".");
    }

    private boolean holdsPrecision() {
        return settings.fit() == Fit.TWO_STAGE;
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
