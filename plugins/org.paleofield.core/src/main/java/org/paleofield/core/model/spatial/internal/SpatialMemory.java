package org.paleofield.core.model.spatial.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.memory.Heap;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyKind;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.internal.PriorMemory;
import org.paleofield.core.prior.internal.SplitCovariance;

/**
 * The most that a run holds on the heap, from its sizes alone: the priors, the samplers' matrices, and either the work space
 * that builds these or the draws.
 *
 * @param priors one of all the variables, or one of each
 */
public record SpatialMemory(
        List<SpatialPrior> priors, List<PresenceLikelihood> responses, Proxies proxies, SpatialSettings settings) {
    /** The driver turns this many states at a time from double to single precision. */
    private static final int BLOCK = 50;

    /** A value's statistics, in the last check of convergence and the present one. */
    private static final int DIAGNOSTICS_BYTES = 140;

    /**
     * The prior's covariance and precision, then the posterior's factor and covariance. Two more are for the gaps between them,
     * as the collector does not move such large arrays.
     */
    private static final int LINEARISATION_MATRICES = 6;

    /** The covariance on the support, that of the weights, and the inverse that gives each value's residual. */
    private static final int CHECKING_MATRICES = 3;

    /** A group's matrices, in bytes: those it keeps, and those it needs besides while it is set up or while it samples. */
    private record Need(int values, double kept, double settingUp, double sampling) {}

    public static SpatialMemory of(List<Group> groups, Proxies proxies, SpatialSettings settings) {
        return new SpatialMemory(
                groups.stream().map(Group::prior).toList(),
                groups.stream().flatMap(group -> group.responses().stream()).toList(),
                proxies,
                settings);
    }

    public void require(Monitor monitor) {
        int values = groups(monitor.threads()).mapToInt(Need::values).sum();
        Memory.require(
                bytes(monitor.threads()),
                "A reconstruction from " + values + " values with data that keeps up to " + draws() + " draws of "
                        + drawSize() + " values (" + Text.number(drawBytes() / 1e9) + " GB)",
                "the number of draws (a fixed number keeps half as many), the grid, the cells with data, the members or the threads");
    }

    public double bytes(int threads) {
        List<Need> groups = groups(threads).toList();
        boolean rebuilt = settings.separateVariables() || settings.process() == ProcessStage.KERNEL;
        double held =
                (rebuilt ? 2 : 1) * priors.stream().mapToDouble(PriorMemory::of).sum()
                        + priors.stream()
                                .mapToDouble(prior -> PriorMemory.ensemble(prior.ensemble()))
                                .sum()
                        + groups.stream().mapToDouble(Need::kept).sum();
        double sampling = drawBytes()
                + (double) drawSize()
                        * (DIAGNOSTICS_BYTES
                                + Double.BYTES
                                        * BLOCK
                                        * Math.min(threads, settings.sampler().chains()))
                + groups.stream().mapToDouble(Need::sampling).sum();
        return held
                + Math.max(
                        sampling,
                        groups.stream().mapToDouble(Need::settingUp).max().orElse(0));
    }

    private long draws() {
        SamplerSettings sampler = settings.sampler();
        return sampler.chains() * sampler.mostKept();
    }

    /** With those of the prior. */
    private double drawBytes() {
        return Heap.array((double) Float.BYTES * drawSize())
                * (draws() + Math.min(draws(), SpatialModel.MOST_PRIOR_DRAWS));
    }

    private long drawSize() {
        return priors.stream()
                        .mapToLong(prior -> (long) prior.ensemble().variables().size()
                                * prior.ensemble().grid().cells())
                        .sum()
                + responses.stream()
                        .filter(functions -> settings.jointResponses())
                        .mapToLong(functions -> (long) functions.taxa().size()
                                * functions.basis().size())
                        .sum();
    }

    private Stream<Need> groups(int threads) {
        return priors.stream().flatMap(prior -> {
            List<String> variables = prior.ensemble().variables();
            return (settings.separateVariables() ? variables.stream().map(List::of) : Stream.of(variables))
                    .map(group -> need(prior, group, threads));
        });
    }

    private Need need(SpatialPrior prior, List<String> variables, int threads) {
        int[] counts = variables.stream().mapToInt(this::cellsWithData).toArray();
        int values = IntStream.of(counts).sum();
        int sets = prior.covariances().size();
        int chains = settings.sampler().chains();
        double whole = PriorMemory.denseMatrix(values);
        double byVariable =
                IntStream.of(counts).mapToDouble(PriorMemory::denseMatrix).sum();
        double byMember = (double) Double.BYTES * values * prior.ensemble().memberCount();
        boolean discrepancy = settings.change().discrepancy();
        double added = (settings.errors().areShared() || proxies.haveAssemblages() ? 2 * whole : 0)
                + (discrepancy
                        ? 2 * whole + SphericalMatern.bytes(prior.ensemble().grid())
                        : 0);
        double checking = proxies.values().isEmpty() ? 0 : CHECKING_MATRICES * whole;
        if (variables.stream().anyMatch(this::hasTaxa) || !proxies.sites().isEmpty()) {
            return new Need(
                    values,
                    added + sets * (whole / 2 + byMember),
                    Math.max(LINEARISATION_MATRICES - sets / 2.0, 2.0 * Math.min(threads, sets)) * whole,
                    checking);
        }
        List<ProxyValue> own = proxies.values().stream()
                .filter(value -> variables.contains(value.datum().variable()))
                .toList();
        boolean split = prior.covariances().get(0) instanceof SplitCovariance
                && own.stream().allMatch(value -> value.correlation() == 0 && value.kind() == ProxyKind.VALUES);
        double factor = (split ? byVariable : whole) + byMember;
        double filling = (split ? 0 : byVariable / variables.size()) + 5 * byMember;
        return discrepancy || ErrorModel.isUnknown(own, settings)
                ? new Need(
                        values,
                        added,
                        Math.min(threads, sets) * (factor + filling),
                        Math.max(checking, chains * factor + Math.min(threads, chains) * (factor + filling)))
                : new Need(values, added + sets * factor, Math.min(threads, sets) * filling, checking);
    }

    private boolean hasTaxa(String variable) {
        return !proxies.samples().isEmpty()
                && responses.stream()
                        .anyMatch(functions -> functions.variables().contains(Text.key(variable)));
    }

    private int cellsWithData(String variable) {
        boolean apart = settings.errors().areShared() || proxies.haveAssemblages();
        return (int) Stream.of(
                        proxies.values().stream()
                                .filter(value -> value.datum().variable().equals(variable))
                                .map(value ->
                                        Map.entry(value.kind(), value.datum().cell())),
                        (hasTaxa(variable) ? proxies.samples() : List.<Proxies.Sample>of())
                                .stream()
                                        .map(sample -> Map.entry(
                                                ProxyKind.PRESENCES,
                                                sample.datum().cell())),
                        proxies.sites().stream().map(site -> Map.entry(ProxyKind.OTHER, site.cell())))
                .flatMap(Function.identity())
                .map(place -> apart ? place : place.getValue())
                .distinct()
                .count();
    }
}
