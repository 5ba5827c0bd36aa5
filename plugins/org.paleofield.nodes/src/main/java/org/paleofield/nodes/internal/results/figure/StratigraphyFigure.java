package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.plot.Figure;
import org.paleofield.plot.Stratigraphy;

/** The stratigraphic diagram of one core. */
public final class StratigraphyFigure {
    private StratigraphyFigure() {}

    /** With no taxa named, so many of the most abundant are drawn. */
    public static Figure of(
            Table fossil,
            Optional<Table> reconstructions,
            List<String> named,
            int most,
            boolean byAge,
            Monitor monitor) {
        if (Role.SITE
                .find(fossil)
                .filter(sites -> Set.copyOf(sites.texts()).size() > 1)
                .isPresent()) {
            throw new InputException(
                    "A diagram shows one core, and the table has several sites.",
                    "Choose one with a filter in Load Proxies.");
        }
        Role axis = byAge || !CoreFigures.isFilled(fossil, Role.DEPTH) ? Role.AGE : Role.DEPTH;
        if (!CoreFigures.isFilled(fossil, axis)) {
            throw new InputException(
                    "Not every sample has " + (byAge ? "an age." : "a depth, and not every one an age."),
                    "Fill the column " + (byAge ? "age_bp, or draw against depth." : "depth_cm or age_bp."));
        }
        Assemblages samples = Assemblages.read(fossil, List.of(), monitor);
        Column given = axis.require(fossil);
        List<Integer> order = IntStream.range(0, samples.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        s -> given.number(samples.places().get(s).row())))
                .toList();
        double[] positions = order.stream()
                .mapToDouble(s -> given.number(samples.places().get(s).row()))
                .toArray();
        if (positions[0] == positions[positions.length - 1]) {
            throw new InputException(
                    "A diagram needs samples from two levels or more.", "Check the column " + axis.column() + ".");
        }
        List<double[]> shares = order.stream().map(samples::proportions).toList();
        double[][] percentages = new double[samples.taxa().size()][];
        Arrays.setAll(
                percentages,
                t -> shares.stream().mapToDouble(sample -> 100 * sample[t]).toArray());
        List<Integer> drawn = named.isEmpty()
                ? abundant(percentages, most)
                : named.stream().map(name -> index(samples, name)).toList();
        Stratigraphy diagram = Stratigraphy.of(CoreFigures.label(axis), positions);
        drawn.forEach(t -> diagram.taxon(samples.taxa().get(t), percentages[t]));
        reconstructions.ifPresent(values -> {
            CoreFigures.by(values, "variable")
                    .values()
                    .forEach(own -> diagram.beside(CoreFigures.methods("", own, axis.column(), "value")));
            CoreFigures.analogues("", values, axis.column()).ifPresent(diagram::beside);
        });
        return Figure.of("Stratigraphic diagram")
                .add(diagram)
                .caption(drawn.size() + " of " + samples.taxa().size() + " taxa are drawn."
                        + (reconstructions.isPresent()
                                ? " Shading around a reconstruction is its 90 % interval."
                                : ""));
    }

    private static int index(Assemblages samples, String name) {
        if (samples.indexOf(name) < 0) {
            throw new InputException(
                    "The core has no taxon '" + name + "'.", "Choose among " + Text.list(samples.taxa()) + ".");
        }
        return samples.indexOf(name);
    }

    /** Ordered by the mean level at which they occur, deepest first. */
    private static List<Integer> abundant(double[][] percentages, int most) {
        ToDoubleFunction<Integer> peak =
                t -> Arrays.stream(percentages[t]).max().orElse(0);
        ToDoubleFunction<Integer> level = t -> IntStream.range(0, percentages[t].length)
                        .mapToDouble(i -> i * percentages[t][i])
                        .sum()
                / Arrays.stream(percentages[t]).sum();
        return IntStream.range(0, percentages.length)
                .boxed()
                .filter(t -> peak.applyAsDouble(t) > 0)
                .sorted(Comparator.comparingDouble(peak).reversed())
                .limit(most)
                .sorted(Comparator.comparingDouble(level).reversed())
                .toList();
    }
}
