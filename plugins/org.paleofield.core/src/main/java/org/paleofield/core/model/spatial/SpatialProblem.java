package org.paleofield.core.model.spatial;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.internal.SpatialMemory;
import org.paleofield.core.model.spatial.internal.SpatialModel;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Placement;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ValuePlacement;
import org.paleofield.core.model.spatial.internal.output.Comparison;
import org.paleofield.core.model.spatial.internal.output.Description;
import org.paleofield.core.model.spatial.internal.output.ExactForecasts;
import org.paleofield.core.model.spatial.internal.output.GroupFit;
import org.paleofield.core.model.spatial.internal.output.Predictions;
import org.paleofield.core.posterior.Conditional;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;

/**
 * A spatial reconstruction, ready to run.
 *
 * <pre>{@code
 * SpatialPrior prior = SphericalShrinkage.DEFAULT.fit(Ensemble.of(fields), monitor);
 * SpatialData data = SpatialData.ofValues(proxies).withReference(today);
 * Posterior posterior = SpatialProblem.of(prior, data, SpatialSettings.RECOMMENDED, monitor).solve(monitor);
 * }</pre>
 */
public final class SpatialProblem implements Problem {
    public static final String KIND = "spatial-problem";

    /** The columns of {@link #comparisonTable}. */
    public static final TableSpec COMPARISON = TableSpec.of(
            ColumnSpec.text("variable"),
            ColumnSpec.text("region"),
            ColumnSpec.integer("cells"),
            ColumnSpec.text("quantity"),
            ColumnSpec.number("proxies"),
            ColumnSpec.number("proxies_sd"),
            ColumnSpec.number("simulations"),
            ColumnSpec.number("simulations_sd"),
            ColumnSpec.number("posterior"),
            ColumnSpec.number("posterior_sd"),
            ColumnSpec.number("disagreement"),
            ColumnSpec.text("unit"));

    private final SpatialSettings settings;
    private final List<Group> groups;
    private final Proxies proxies;

    /** What was found in setting it up. */
    private final List<Finding> findings;

    /** Made when first needed, and then shared by every fold of a validation. */
    private @Nullable List<GroupData> stages;

    private SpatialProblem(SpatialSettings settings, List<Group> groups, Proxies proxies, List<Finding> findings) {
        this.findings = findings;
        this.settings = settings;
        this.groups = groups;
        this.proxies = proxies;
    }

    /** Places the proxies on the prior's grid, checks them against it, and reports those that cannot be used. */
    public static SpatialProblem of(SpatialPrior prior, SpatialData data, SpatialSettings settings, Monitor caller) {
        LinearAlgebra.warnIfSlow(caller);
        var monitor = new RecordingMonitor(caller);
        Ensemble ensemble = prior.ensemble();
        settings.lowerBounds().keySet().forEach(ensemble.fields()::get);
        monitor.raise(MemberChecks.duplicates(ensemble.fields()));
        Frame frame = Frame.of(
                ensemble, data.modern().reference(), data.modern().mask(), data.scales(), settings.change(), monitor);
        Proxies proxies = place(data, new Placement(ensemble, frame, monitor), settings);
        Optional<PresenceLikelihood> responses = data.taxa().map(SpatialData.Taxa::responses);
        new SpatialMemory(List.of(prior), responses.stream().toList(), proxies, settings).require(monitor);
        List<Group> groups = Group.all(frame.onScales(prior, monitor), responses, frame, settings, monitor).stream()
                .map(group -> data.modern()
                        .correction()
                        .map(by -> group.corrected(by.reference(), by.radiusKm(), settings, monitor))
                        .orElse(group))
                .toList();
        return new SpatialProblem(settings, groups, proxies, monitor.findings());
    }

    private static Proxies place(SpatialData data, Placement placement, SpatialSettings settings) {
        var gaussian = new ValuePlacement(placement, data.modern().reference().filter(any -> settings.change()
                .fromReference()));
        Proxies proxies = Proxies.NONE
                .withValues(data.values().map(gaussian::values).orElse(List.of()))
                .withSamples(data.taxa()
                        .map(taxa -> placement.samples(taxa.responses(), taxa.fossil()))
                        .orElse(List.of()))
                .withSites(
                        data.sites().isEmpty()
                                ? List.of()
                                : placement.sites(data.sites(), settings.separateVariables()));
        if (settings.jointResponses()) {
            data.taxa().ifPresent(taxa -> placement.warnIfFossilsOutweigh(taxa.responses(), proxies.samples()));
        }
        if (data.taxa().isEmpty() && data.estimates().isEmpty()) {
            Stream.of(Check.ANALOGUES, Check.EXTRAPOLATION)
                    .forEach(check ->
                            placement.monitor().raise(check.doesNotApply("The proxies were not calibrated here.")));
        }
        return data.estimates()
                .map(estimates -> gaussian.withEstimates(proxies, estimates))
                .orElse(proxies);
    }

    public Posterior solve(Monitor monitor) {
        return solveWithout(new BitSet(), settings.sampler().seed(), monitor);
    }

    public SpatialSettings settings() {
        return settings;
    }

    String unknowns() {
        return "maps of "
                + Text.list(groups.stream()
                        .flatMap(group -> group.ensemble().variables().stream())
                        .toList()) + " in " + groups.get(0).ensemble().grid().cells() + " cells";
    }

    /** By variable, the bias that is removed from the taxa, averaged over the cells with fossil samples; 0 if none is. */
    public Map<String, Double> meanBias() {
        Map<String, Double> means = new LinkedHashMap<>();
        groups.forEach(group -> means.putAll(group.meanBias(proxies)));
        return means;
    }

    /** A sentence on what a fit reconstructed, and from what. */
    public String summary(Posterior fit) {
        return new Description(groups, proxies, this, fit).summary();
    }

    /** How a fit was made, for the methods section of a report. */
    public String methods(Posterior fit) {
        return new Description(groups, proxies, this, fit).methods();
    }

    /**
     * For each variable V, in the cells with data: V_proxies, V_simulations and V_posterior, as changes from the reference if it is
     * known; V_proxies_error; V_disagreement, in standard deviations; and for assemblages V_distance from the training set.
     */
    public Fields comparisonMaps(Posterior fit) {
        return new Comparison(fits(fit)).maps();
    }

    /** As {@link #comparisonMaps}, averaged over all cells with data and over each region. */
    public Table comparisonTable(Posterior fit) {
        return new Comparison(fits(fit)).table();
    }

    double bytes() {
        return SpatialMemory.of(groups, proxies, settings).bytes(1);
    }

    /** The values first, then the fossil samples. */
    @Override
    public List<Datum> data() {
        return proxies.data();
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        Proxies used = proxies.where(datum -> !withheld.get(datum));
        var recorded = new RecordingMonitor(monitor);
        Posterior fit = SpatialModel.solve(
                        groups, used, settings.withSampler(settings.sampler().withSeed(seed)), recorded)
                .withFindings(findings)
                .withFindings(recorded.findings());
        return used.sites().isEmpty() ? fit.withProblem(new SpatialProblem(settings, groups, used, findings)) : fit;
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        return new Predictions(fits(fit), proxies).forecast(datum, random);
    }

    /** Empty where the draws cannot give it: if they were clipped, or the response functions were updated with them. */
    @Override
    public Optional<double[]> logLikelihood(Posterior fit, BitSet withheld) {
        boolean joint = settings.jointResponses() && !proxies.samples().isEmpty();
        return joint || !settings.lowerBounds().isEmpty()
                ? Optional.empty()
                : Optional.of(new Predictions(fits(fit), proxies).logLikelihood(withheld));
    }

    /** For Gaussian data with shared errors or a discrepancy, where a cell's data move the field too far to reweight its draws. */
    @Override
    public Optional<List<Conditional>> conditionals(Posterior fit, List<BitSet> folds, Monitor monitor) {
        boolean wanted = settings.change().discrepancy() || settings.errors().areShared() || proxies.haveAssemblages();
        return wanted && proxies.areGaussian() && !settings.errors().heavyTails()
                ? new ExactForecasts(fits(fit), proxies).of(folds, monitor)
                : Optional.empty();
    }

    @Override
    public double reference(Datum datum) {
        double today = groups.get(0).frame().get(datum.variable()).today(datum.cell());
        return Double.isNaN(today) ? 0 : today;
    }

    @Override
    public double[] presences(int datum) {
        int sample = datum - proxies.values().size();
        return sample < 0
                ? new double[0]
                : Predictions.presences(groups, proxies.samples().get(sample));
    }

    private List<GroupFit> fits(Posterior fit) {
        return stages().stream().map(data -> new GroupFit(data, fit)).toList();
    }

    private synchronized List<GroupData> stages() {
        if (stages == null) {
            stages = groups.stream()
                    .map(group -> new GroupData(group, proxies, settings))
                    .toList();
        }
        return stages;
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 2)
                .with("settings", settings)
                .withAll("groups", groups)
                .with("proxies", proxies)
                .withAll("findings", findings);
    }

    /** The function restores a prior, of whichever kind it is. */
    public static SpatialProblem fromParts(Parts parts, Function<Parts, SpatialPrior> priors) {
        return new SpatialProblem(
                SpatialSettings.fromParts(parts.expect(KIND, 2).child("settings")),
                parts.all("groups", group -> Group.fromParts(group, priors)),
                Proxies.fromParts(parts.child("proxies")),
                parts.version() == 1 ? List.of() : parts.all("findings", Finding::fromParts));
    }
}
