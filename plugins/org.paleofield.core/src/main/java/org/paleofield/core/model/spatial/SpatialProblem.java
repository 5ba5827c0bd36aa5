package org.paleofield.core.model.spatial;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Finding;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.internal.SpatialMemory;
import org.paleofield.core.model.spatial.internal.SpatialModel;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Placement;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.output.Description;
import org.paleofield.core.model.spatial.internal.output.Predictions;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.prior.SpatialPrior;

/**
 * A spatial reconstruction, ready to run.
 *
 * <pre>{@code
 * SpatialPrior prior = Shrinkage.DEFAULT.fit(Ensemble.of(fields), monitor);
 * Posterior posterior = SpatialProblem.of(prior, SpatialData.ofValues(proxies), SpatialSettings.DEFAULT, monitor).solve(monitor);
 * }</pre>
 */
public final class SpatialProblem implements Problem {
    public static final String KIND = "spatial-problem";

    private final SpatialSettings settings;
    private final List<Group> groups;
    private final Proxies proxies;

    /** What was found in setting it up. */
    private final List<Finding> findings;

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
        settings.lowerBounds().keySet().forEach(prior.ensemble().fields()::get);
        Optional<PresenceLikelihood> responses = data.responses().map(PresenceLikelihood::of);
        var placement = new Placement(prior.ensemble(), monitor);
        var proxies = new Proxies(
                data.values().map(placement::values).orElse(List.of()),
                responses
                        .map(functions ->
                                placement.samples(functions, data.fossil().orElseThrow()))
                        .orElse(List.of()),
                data.sites().isEmpty() ? List.of() : placement.sites(data.sites(), settings.separateVariables()));
        new SpatialMemory(List.of(prior), responses.stream().toList(), proxies, settings).require(monitor);
        if (settings.jointResponses()) {
            responses.ifPresent(functions -> placement.warnIfFossilsOutweigh(functions, proxies.samples()));
        }
        List<Group> groups = Group.all(prior, responses, settings, monitor).stream()
                .map(group -> data.correction()
                        .map(by -> group.corrected(by.reference(), by.radiusKm(), settings, monitor))
                        .orElse(group))
                .toList();
        return new SpatialProblem(settings, groups, proxies, monitor.findings());
    }

    public Posterior solve(Monitor monitor) {
        return solveWithout(new BitSet(), settings.sampler().seed(), monitor);
    }

    public SpatialSettings settings() {
        return settings;
    }

    /** By variable, the bias that is removed from the taxa, averaged over the cells with fossil samples; 0 if none is. */
    public Map<String, Double> meanBias() {
        Map<String, Double> means = new LinkedHashMap<>();
        groups.forEach(group -> means.putAll(group.meanBias(proxies)));
        return means;
    }

    /** A sentence on what a fit reconstructed, and from what. */
    public String summary(Posterior fit) {
        return new Description(groups, this, fit).summary();
    }

    /** How a fit was made, for the methods section of a report. */
    public String methods(Posterior fit) {
        return new Description(groups, this, fit).methods();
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
        return new Predictions(groups, proxies, settings, fit).forecast(datum, random);
    }

    /** Empty where the draws cannot give it: if they were clipped, or the response functions were updated with them. */
    @Override
    public Optional<double[]> logLikelihood(Posterior fit, BitSet withheld) {
        boolean joint = settings.jointResponses() && !proxies.samples().isEmpty();
        return joint || !settings.lowerBounds().isEmpty()
                ? Optional.empty()
                : Optional.of(new Predictions(groups, proxies, settings, fit).logLikelihood(withheld));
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
