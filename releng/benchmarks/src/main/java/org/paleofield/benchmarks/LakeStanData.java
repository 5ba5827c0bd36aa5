package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.Roughness;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;
import org.paleofield.core.proxy.Place;

/** The data of stan/multi-core.stan, with the default priors. Its histories need each training sample at a place of its own. */
record LakeStanData(TrainingSet training, List<Core> cores) {
    /** A core and an age of the union, both counted from zero. */
    record Level(int core, int age) {}

    /** From young to old. */
    List<Level> levels() {
        return samples().stream()
                .distinct()
                .sorted(Comparator.comparingInt(Level::age).thenComparingInt(Level::core))
                .toList();
    }

    /** All but the switches. */
    Map<String, Object> values() {
        Map<String, Object> data = new HashMap<>();
        addTraining(data);
        addCores(data);
        addPriors(data);
        return data;
    }

    private List<Level> samples() {
        double[] ages = Core.union(cores);
        return IntStream.range(0, cores.size())
                .boxed()
                .flatMap(c -> Arrays.stream(cores.get(c).ages())
                        .mapToObj(age -> new Level(c, Arrays.binarySearch(ages, age))))
                .toList();
    }

    private void addTraining(Map<String, Object> data) {
        List<Place> places = training.places();
        data.put("taxa", training.taxa().size());
        data.put("lakes", training.size());
        data.put(
                "modern",
                IntStream.range(0, training.size())
                        .mapToObj(i -> percent(Matrices.row(training.shares(), i)))
                        .toList());
        data.put("x_modern", training.values());
        data.put(
                "lake_km",
                km(places.stream()
                        .map(place -> new double[] {place.lat(), place.lon()})
                        .toList()));
        data.put(
                "given",
                training.taxa().stream().map(taxon -> new double[] {1, 1, 1}).toList());
    }

    private void addCores(Map<String, Object> data) {
        double[] ages = Core.union(cores);
        List<Level> levels = levels();
        data.put("cores", cores.size());
        data.put("ages", ages.length);
        data.put("levels", levels.size());
        data.put("samples", samples().size());
        data.put(
                "fossil",
                cores.stream()
                        .flatMap(core -> IntStream.range(0, core.ages().length)
                                .mapToObj(i -> percent(Matrices.row(core.amounts(), i))))
                        .toList());
        data.put(
                "sample_level",
                samples().stream().map(level -> levels.indexOf(level) + 1).toList());
        data.put("level_core", levels.stream().map(level -> level.core + 1).toList());
        data.put("level_age", levels.stream().map(level -> level.age + 1).toList());
        data.put(
                "counted",
                cores.stream()
                        .map(core -> IntStream.range(0, training.taxa().size())
                                .map(j -> Arrays.binarySearch(core.counted(), j) >= 0 ? 1 : 0)
                                .toArray())
                        .toList());
        data.put("mu", cores.stream().map(Core::modern).toList());
        data.put(
                "core_km",
                km(cores.stream()
                        .map(core -> new double[] {core.lat(), core.lon()})
                        .toList()));
        data.put(
                "step_sd",
                IntStream.range(1, ages.length)
                        .mapToDouble(t -> ages[t] - ages[t - 1])
                        .toArray());
    }

    private void addPriors(Map<String, Object> data) {
        ResponsePrior responses = ResponsePrior.derived(training);
        TrainingSites sites = TrainingSites.of(training, Monitor.silent());
        SpatialPriors spatial = SpatialPriors.derived(sites);
        data.put("alpha_low", responses.lowestPeak());
        data.put("alpha_shape", responses.peakShape());
        data.put("beta_mean", responses.centres());
        data.put("beta_sd", responses.optimumSd());
        data.put("gamma_scale", responses.toleranceScale());
        data.put("kappa_shape", 1);
        data.put(
                "kappa_scale",
                sites.residualVariance() * Roughness.kappaForSpread(Core.union(cores), 2, training.sd()));
        data.put("sill_scale", spatial.sillScale());
        data.put("range_mean", spatial.rangeMean());
        data.put("range_shape", 2.5 * spatial.rangeMean());
        data.put("nugget_shape", spatial.nuggetShape());
        data.put("nugget_scale", spatial.nuggetScale());
        data.put("nugget_low", spatial.smallestNugget());
        data.put(
                "design",
                training.places().stream()
                        .map(place ->
                                new double[] {1, place.lat() - spatial.originLat(), place.lon() - spatial.originLon()})
                        .toList());
        data.put("omega_mean", spatial.trendMeans());
        data.put("omega_sd", spatial.trendSds());
        data.put("tail_precision", 0);
    }

    private static double[] percent(double[] amounts) {
        double sum = Arrays.stream(amounts).sum();
        return Arrays.stream(amounts).map(amount -> 100 * amount / sum).toArray();
    }

    private static List<double[]> km(List<double[]> places) {
        return places.stream()
                .map(a -> places.stream()
                        .mapToDouble(b -> Grid.distanceKm(a[0], a[1], b[0], b[1]))
                        .toArray())
                .toList();
    }
}
