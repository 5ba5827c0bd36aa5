package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.internal.SplitCovariance;

/**
 * The data of stan/spatial.stan: the prior and the proxies as they were placed on its grid. The sizes of the priors are
 * stated here again, so that the comparison checks them too.
 */
final class SpatialStanData {
    private final Ensemble ensemble;
    private final SplitCovariance covariance;
    private final List<Frame.Layer> layers;
    private final Proxies proxies;
    private final int[] cells;

    SpatialStanData(SpatialPrior prior, SpatialProblem problem) {
        ensemble = prior.ensemble();
        covariance = (SplitCovariance) prior.covariances().get(0);
        Group group = Group.fromParts(
                problem.toParts().all("groups", Function.identity()).get(0), stored -> prior);
        proxies = Proxies.fromParts(problem.toParts().child("proxies"));
        layers = byVariable(group::layer);
        cells = shown(0);
        if (ensemble.variables().size() != 2 || !group.frame().isLinear() || !Arrays.equals(cells, shown(1))) {
            throw new IllegalArgumentException(
                    "The Stan program takes two variables on linear scales and the same cells.");
        }
    }

    private int[] shown(int v) {
        return IntStream.range(0, ensemble.grid().cells())
                .filter(cell ->
                        ensemble.value(v, cell) >= 0 && !layers.get(v).hidden().get(cell))
                .toArray();
    }

    /** Of the grid, in the order of Stan's maps. */
    int[] cells() {
        return cells.clone();
    }

    /** Those of stan/spatial/data.stan. */
    Map<String, Object> values() {
        Map<String, Object> data = new HashMap<>();
        addPrior(data);
        addPlaces(data);
        addErrors(data);
        return data;
    }

    private void addPrior(Map<String, Object> data) {
        List<double[]> members = IntStream.range(0, ensemble.memberCount())
                .mapToObj(ensemble::member)
                .toList();
        List<int[]> values = byVariable(
                v -> Arrays.stream(cells).map(cell -> ensemble.value(v, cell)).toArray());
        data.put("cells", cells.length);
        data.put("members", members.size());
        data.put("rank", covariance.loadings(values.get(0)).numCols);
        data.put("lat", Arrays.stream(cells).mapToDouble(ensemble.grid()::lat).toArray());
        data.put("lon", Arrays.stream(cells).mapToDouble(ensemble.grid()::lon).toArray());
        data.put("member", byVariable(v -> Matrices.of(
                        cells.length, members.size(), (i, k) -> members.get(k)[values.get(v)[i]])
                .get2DData()));
        data.put("own_relief", byVariable(v -> layers.get(v).ownRelief() ? 1 : 0));
        data.put("today", byVariable(v -> Arrays.stream(cells)
                .mapToDouble(layers.get(v)::today)
                .toArray()));
        data.put("loading", byVariable(v -> covariance.loadings(values.get(v)).get2DData()));
        data.put("within", byVariable(v -> Matrices.mirrored(covariance.block(values.get(v)))
                .get2DData()));
    }

    private void addPlaces(Map<String, Object> data) {
        List<Integer> occupied = proxies.values().stream()
                .map(value -> value.datum().cell())
                .distinct()
                .sorted()
                .toList();
        List<Site> sites = proxies.values().stream().map(Site::of).distinct().toList();
        data.put("occupied", occupied.size());
        data.put(
                "cell",
                occupied.stream()
                        .map(cell -> Arrays.binarySearch(cells, cell) + 1)
                        .toList());
        data.put("sites", sites.size());
        data.put(
                "site_cell",
                sites.stream().map(site -> occupied.indexOf(site.cell) + 1).toList());
        data.put("proxies", proxies.values().size());
        data.put(
                "site",
                proxies.values().stream()
                        .map(value -> sites.indexOf(Site.of(value)) + 1)
                        .toList());
        data.put(
                "variable",
                proxies.values().stream().map(value -> variable(value) + 1).toList());
        data.put(
                "sample",
                IntStream.range(0, proxies.values().size())
                        .map(i -> proxies.values()
                                .get(i)
                                .assemblage()
                                .map(ProxyValue.Assemblage::sample)
                                .orElse(i))
                        .toArray());
        data.put("value", each(value -> value.scaled().value()));
        data.put("doubtful_offset", each(value -> value.scaled().doubtful()));
        for (int v = 0; v < 2; v++) {
            int[] at = of(v).stream()
                    .mapToInt(value -> occupied.indexOf(value.datum().cell()) + 1)
                    .distinct()
                    .sorted()
                    .toArray();
            data.put("n" + (v + 1), at.length);
            data.put("at" + (v + 1), at);
        }
    }

    private void addErrors(Map<String, Object> data) {
        ErrorBudget budget = proxies.budget()
                .map(own -> own.select(IntStream.range(0, 2)
                        .map(v -> of(v).get(0).assemblage().orElseThrow().variable())
                        .toArray()))
                .orElseGet(() -> new ErrorBudget(
                        Covariance.independent(1, 1),
                        Covariance.independent(0, 0),
                        Covariance.independent(0.4 * typicalSd(0), 0.4 * typicalSd(1)),
                        300,
                        Covariance.independent(0.2 * typicalSd(0), 0.2 * typicalSd(1))));
        Map.of("own", budget.own(), "record", budget.record(), "regional", budget.regional(), "common", budget.common())
                .forEach((name, part) ->
                        data.put(name + "_error", Matrices.of(2, 2, part::get).get2DData()));
        data.put("regional_range", budget.rangeKm());
        data.put("linked", proxies.haveAssemblages() ? 1 : 0);
        data.put("own_factor", each(value -> value.assemblage()
                .map(ProxyValue.Assemblage::widening)
                .orElse(value.scaled().sd())));
        data.put("extra_factor", each(ProxyValue::unitOfExtra));
        data.put("regional_factor", each(value -> value.assemblage()
                .map(ProxyValue.Assemblage::widening)
                .orElse(1.0)));
        data.put("common_factor", each(value -> value.assemblage()
                .map(ProxyValue.Assemblage::commonFactor)
                .orElse(1.0)));
    }

    /** Those of the discrepancy's size and of the errors. */
    Map<String, Object> priors(boolean inferErrors) {
        boolean assemblages = proxies.haveAssemblages();
        int sets = inferErrors ? (assemblages ? 1 : 2) : 0;
        return Map.of(
                "discrepancy_median",
                byVariable(v -> Math.hypot(simulatedSd(v), typicalSd(v) / 2) / 2),
                "error_sets",
                sets,
                "typical_error",
                byVariable(v -> assemblages ? 1 : typicalSd(v)).subList(0, sets),
                "extra_scale",
                byVariable(v -> assemblages ? 0.5 : Math.hypot(typicalSd(v), simulatedSd(v)))
                        .subList(0, sets),
                "total_spread",
                assemblages ? 0.3 : 0.6,
                "doubts",
                proxies.values().stream().anyMatch(value -> value.scaled().doubtful() != 0) ? 1 : 0);
    }

    private double typicalSd(int v) {
        return Sorting.median(
                of(v).stream().mapToDouble(value -> value.scaled().sd()).toArray());
    }

    private double simulatedSd(int v) {
        double[] spread = ensemble.sd();
        return Moments.rootMeanSquare(of(v).stream()
                .mapToDouble(value -> spread[ensemble.value(v, value.datum().cell())])
                .toArray());
    }

    private List<ProxyValue> of(int v) {
        return proxies.values().stream().filter(value -> variable(value) == v).toList();
    }

    private int variable(ProxyValue value) {
        return ensemble.indexOf(value.datum().variable());
    }

    private double[] each(ToDoubleFunction<ProxyValue> property) {
        return proxies.values().stream().mapToDouble(property).toArray();
    }

    private static <T> List<T> byVariable(IntFunction<T> property) {
        return List.of(property.apply(0), property.apply(1));
    }

    private record Site(String name, int cell) {
        static Site of(ProxyValue value) {
            return new Site(value.datum().site(), value.datum().cell());
        }
    }
}
