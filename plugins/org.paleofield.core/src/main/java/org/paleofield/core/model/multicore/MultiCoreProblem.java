package org.paleofield.core.model.multicore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.model.multicore.internal.Core;
import org.paleofield.core.model.multicore.internal.Cores;
import org.paleofield.core.model.multicore.internal.Fitting;
import org.paleofield.core.model.multicore.internal.Footprint;
import org.paleofield.core.model.multicore.internal.Group;
import org.paleofield.core.model.multicore.internal.Inversion;
import org.paleofield.core.model.multicore.internal.JointFit;
import org.paleofield.core.model.multicore.internal.MultiCoreModel;
import org.paleofield.core.model.multicore.internal.StagedFit;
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

    private MultiCoreProblem(
            TrainingSet training, List<Core> cores, Optional<Table> smoothing, MultiCoreSettings settings) {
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
        TrainingSet training = training(modern, fossil.spec(), settings.variable(), monitor);
        return new MultiCoreProblem(training, Cores.read(fossil, training, monitor), smoothing, settings);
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
        boolean joint = settings.fit() == Fit.JOINT;
        SamplerSettings sampler = settings.sampler();
        Footprint.require(
                training,
                cores,
                settings.mode() == Mode.INDEPENDENT ? cores.size() : 1,
                settings.mode() == Mode.SPATIO_TEMPORAL,
                joint,
                sampler);
        List<Group> groups = new Groups(training, settings, smoothing, monitor).of(cores);
        Fitting fitting = joint
                ? new JointFit(groups, sampler.seed(), monitor)
                : new StagedFit(groups, holdsPrecision(), sampler.seed(), monitor);
        Posterior posterior = new MultiCoreModel(groups, fitting, sampler, monitor).sample();
        return new HistoryChecks(this, posterior, monitor).withCaveats().withProblem(this);
    }

    @Override
    public List<Datum> data() {
        Map<String, Integer> sites = new HashMap<>();
        List<Datum> data = new ArrayList<>();
        for (int i = 0; i < training.size(); i++) {
            Place place = training.places().get(i);
            int cell = sites.computeIfAbsent(Text.key(place.site()), key -> sites.size());
            data.add(new Datum(
                    place.site(), place.lat(), place.lon(), cell, Double.NaN, variable(), training.values()[i], 0));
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
                .withProblem(new MultiCoreProblem(rest, List.of(), smoothing, settings));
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
        return Parts.of(KIND, 1)
                .with("training", training)
                .withAll("cores", cores)
                .withOptional("smoothing", smoothing)
                .with("settings", settings);
    }

    public static MultiCoreProblem fromParts(Parts parts) {
        parts.expect(KIND, 1);
        return new MultiCoreProblem(
                TrainingSet.fromParts(parts.child("training")),
                parts.all("cores", Core::fromParts),
                parts.optional("smoothing").map(Table::fromParts),
                MultiCoreSettings.fromParts(parts.child("settings")));
    }
}
