package org.paleofield.core.model.spacetime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Reconstructor;

/** The space-time model on transient simulations: it takes their ages as its steps, and their ends as its anchors. */
record SpaceTimeContender(String name, SpaceTimeSettings settings) implements Contender {
    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public void check(Fields ensemble) {
        extent(ensemble);
    }

    @Override
    public Map<String, Reconstructor> prepare(Fields ensemble, Monitor building) {
        SpaceTimeSettings.Extent extent = extent(ensemble);
        Fields oldest = at(ensemble, extent.oldestAge());
        Fields youngest = at(ensemble, extent.youngestAge());
        return Map.of(name, (proxies, seed, monitor) -> SpaceTimeProblem.of(
                        SpaceTimeInputs.of(proxies).withOldest(oldest).withYoungest(youngest),
                        settings.with(extent).with(settings.sampler().withSeed(seed)),
                        monitor)
                .solve(monitor));
    }

    private SpaceTimeSettings.Extent extent(Fields ensemble) {
        double[] ages = ensemble.axis(Axis.AGE).map(Axis::values).orElse(new double[0]);
        Arrays.sort(ages);
        if (ages.length < 2
                || IntStream.range(2, ages.length)
                        .anyMatch(i -> Math.abs(ages[i] - ages[i - 1] - (ages[1] - ages[0])) > 1e-6)) {
            throw new InputException(
                    "The space-time models need simulations at two or more evenly spaced ages.",
                    "Load transient simulations as the ensemble, or choose the spatial models.");
        }
        if (ensemble.variables().size() != 1) {
            throw new InputException(
                    "The ensemble has " + Text.list(ensemble.names())
                            + ", and the space-time models take one variable.",
                    "Choose one in Load Climate Fields.");
        }
        return new SpaceTimeSettings.Extent(
                ensemble.names().get(0),
                ages[ages.length - 1],
                ages[0],
                ages[1] - ages[0],
                settings.extent().cellSize());
    }

    private static Fields at(Fields ensemble, double age) {
        Axis ages = ensemble.axis(Axis.AGE).orElseThrow();
        int position = IntStream.range(0, ages.size())
                .filter(i -> ages.value(i) == age)
                .findFirst()
                .orElseThrow();
        return ensemble.map(field -> field.slice(Axis.AGE, position));
    }
}
