package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.model.kalman.internal.data.Item;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.score.NormalForecast;

/** Predicts proxy values from others, without making any map. */
public final class ProxyForecasts {
    private ProxyForecasts() {}

    /** A forecast of each wanted value, on its source's scale and with its error, from the networks that hold the values' steps. */
    public static List<NormalForecast> of(
            TunedFilter filter, Steps steps, List<Network> observed, Proxies wanted, Monitor monitor) {
        int[] stepOf = Arrays.stream(wanted.years()).mapToInt(steps::nearest).toArray();
        Map<Integer, List<Integer>> byStep =
                IntStream.range(0, wanted.size()).boxed().collect(Collectors.groupingBy(i -> stepOf[i]));
        IntFunction<Item> item = i -> new Item(wanted.sourceOf()[i], steps.width(wanted.spans()[i]), 1);
        NormalForecast[] forecasts = new NormalForecast[wanted.size()];
        Parallel.forEach(observed.size(), monitor, n -> {
            Network network = observed.get(n);
            List<Integer> values = Arrays.stream(network.steps())
                    .boxed()
                    .flatMap(step -> byStep.getOrDefault(step, List.of()).stream())
                    .toList();
            Map<Item, Integer> columns = new LinkedHashMap<>();
            int[] columnOf = values.stream()
                    .mapToInt(i -> columns.computeIfAbsent(item.apply(i), any -> columns.size()))
                    .toArray();
            if (!values.isEmpty()) {
                Prediction prediction = filter.predict(network, List.copyOf(columns.keySet()));
                for (int k = 0; k < columnOf.length; k++) {
                    forecasts[values.get(k)] = prediction.at(network.row(stepOf[values.get(k)]), columnOf[k]);
                }
            }
        });
        return List.of(forecasts);
    }
}
