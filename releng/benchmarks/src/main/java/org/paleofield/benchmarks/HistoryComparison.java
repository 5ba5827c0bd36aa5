package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.model.multicore.internal.error.LastingError;
import org.paleofield.core.model.multicore.internal.error.SharedError;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.Roughness;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;
import org.paleofield.core.model.multicore.internal.sampler.HeldResponses;
import org.paleofield.core.model.multicore.internal.sampler.StagedFit;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * The second stage of the multi-core model's default fit, beside stan/lake-histories.stan. Stan would need a run for each
 * draw of the responses, so both sides hold them at their mode. The shared errors are learnt beforehand.
 */
final class HistoryComparison implements Comparison.Case {
    private static final Monitor MONITOR = Monitor.silent();

    private final List<Core> cores;
    private final double[] ages;
    private final TrainingSites sites;
    private final SpatialPriors priors;
    private final HeldResponses model;

    /** From a data folder of lake-cores. */
    HistoryComparison(Path folder) {
        Table modern = ProxyReader.read(folder.resolve("modern.csv"), ProxyOptions.AUTOMATIC, MONITOR);
        Table fossil = ProxyReader.read(folder.resolve("fossil.csv"), ProxyOptions.AUTOMATIC, MONITOR);
        TrainingSet training = TrainingSet.read(
                        modern, List.of(MultiCoreProblem.variable(modern.spec(), fossil.spec(), "")), MONITOR)
                .get(0);
        cores = Cores.read(fossil, training, MONITOR);
        ages = Core.union(cores);
        sites = TrainingSites.of(training, MONITOR);
        priors = SpatialPriors.derived(sites);
        SharedError error = SharedError.learn(
                        training,
                        part -> StagedFit.mode(Group.withoutCores(part, ResponsePrior.derived(part)), MONITOR),
                        MONITOR)
                .orElseThrow();
        var prior = new Group.HistoryPrior(
                new SpatialCovariance(cores, sites, priors),
                new CalibratedRange(training.min(), training.max(), Double.POSITIVE_INFINITY),
                2,
                1,
                sites.residualVariance() * Roughness.kappaForSpread(ages, 2, training.sd()));
        model = new HeldResponses(
                Group.of(training, ResponsePrior.derived(training), cores, prior),
                error.mode(),
                cores.stream().flatMap(core -> error.of(core).atMode().stream()).toList(),
                cores.stream().map(core -> new LastingError(core, error)).toList());
    }

    @Override
    public Posterior solve(long seed, Monitor monitor) {
        return Sampler.run(model, MultiCoreSettings.CALIBRATED.sampler().withSeed(seed), monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Map<String, double[]> quantities = new LinkedHashMap<>();
        for (int k = 0; k < HeldResponses.PARAMETERS.size(); k++) {
            quantities.put(HeldResponses.PARAMETERS.get(k), posterior.draws().of("parameter", k));
        }
        for (int i = 0; i < cores.size() * ages.length; i++) {
            quantities.put(
                    "history[" + (i / ages.length + 1) + "," + (i % ages.length + 1) + "]",
                    posterior.draws().of(HeldResponses.HISTORY, i));
        }
        return quantities;
    }

    @Override
    public Stan stan(Posterior posterior) {
        Map<String, Object> data = new HashMap<>();
        addCores(data);
        data.put("places", sites.values().length);
        data.put("training", sites.values());
        data.put("place_km", km(sites.lats(), sites.lons()));
        data.put(
                "design",
                IntStream.range(0, sites.values().length)
                        .mapToObj(i -> new double[] {
                            1, sites.lats()[i] - priors.originLat(), sites.lons()[i] - priors.originLon()
                        })
                        .toList());
        data.put("trend_mean", priors.trendMeans());
        data.put("trend_sd", priors.trendSds());
        data.put("kappa_mean", model.group().historyPrior().kappaScale());
        data.put("sill_scale", 0.7 * sites.residualVariance());
        data.put("range_mean", priors.rangeMean());
        data.put("nugget_mean", sites.residualVariance() / 3);
        data.put("nugget_low", 1e-6 * sites.residualVariance());
        return Stan.of("lake-histories.stan", data, 60, 100);
    }

    private void addCores(Map<String, Object> data) {
        int[] core = IntStream.range(0, cores.size())
                .flatMap(c -> Arrays.stream(cores.get(c).ages()).mapToInt(age -> c + 1))
                .toArray();
        int[] age = cores.stream()
                .flatMapToInt(own -> Arrays.stream(own.ages()).mapToInt(at -> Arrays.binarySearch(ages, at) + 1))
                .toArray();
        List<Integer> order = IntStream.range(0, age.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> age[i]))
                .toList();
        int taxa = model.responses().taxa();
        data.put("cores", cores.size());
        data.put("ages", ages.length);
        data.put("samples", age.length);
        data.put("taxa", taxa);
        data.put("age", ages);
        data.put("modern", cores.stream().map(Core::modern).toList());
        data.put(
                "core_km",
                km(
                        cores.stream().mapToDouble(Core::lat).toArray(),
                        cores.stream().mapToDouble(Core::lon).toArray()));
        data.put("sample_core", order.stream().map(i -> core[i]).toList());
        data.put("sample_age", order.stream().map(i -> age[i]).toList());
        data.put(
                "estimate",
                order.stream().map(model.estimates()::get).map(Estimate::value).toList());
        data.put(
                "estimate_variance",
                order.stream()
                        .map(model.estimates()::get)
                        .map(Estimate::variance)
                        .toList());
        data.put(
                "lasting",
                model.lasting().stream()
                        .map(error -> Arrays.stream(
                                        CommonOps_DDRM.identity(taxa).get2DData())
                                .map(unit -> error.at(ages, unit))
                                .toList())
                        .map(byTaxon -> Matrices.of(ages.length, taxa, (t, j) -> byTaxon.get(j)[t])
                                .get2DData())
                        .toList());
    }

    private static double[][] km(double[] lats, double[] lons) {
        return Matrices.of(lats.length, lats.length, (i, j) -> Grid.distanceKm(lats[i], lons[i], lats[j], lons[j]))
                .get2DData();
    }
}
