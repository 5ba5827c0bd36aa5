package org.paleofield.core.model.variational.internal.background;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Discrepancy;
import org.paleofield.core.model.variational.ScaleScan;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/** All the numbers that shape B and R. */
public record Hyperparameters(Scales scales, Optional<Discrepancy> discrepancy) {
    private static final int SCALES = ScaleScan.PARAMETERS.size();

    public static Hyperparameters of(Scales scales) {
        return new Hyperparameters(scales, Optional.empty());
    }

    /** From the numbers in the order of {@link #toArray}. */
    public static Hyperparameters of(double[] values) {
        return new Hyperparameters(
                Scales.of(values),
                values.length > SCALES
                        ? Optional.of(new Discrepancy(values[SCALES], values[SCALES + 1]))
                        : Optional.empty());
    }

    /** Those with which a posterior was drawn. */
    public static Hyperparameters of(Posterior posterior) {
        Set<String> drawn =
                posterior.layout().quantities().stream().map(Quantity::name).collect(Collectors.toSet());
        return of(names(drawn.containsAll(Discrepancy.PARAMETERS)).stream()
                .mapToDouble(name -> posterior.draws().draw(0, name)[0])
                .toArray());
    }

    public static List<String> names(boolean discrepancy) {
        return Stream.concat(
                        ScaleScan.PARAMETERS.stream(), discrepancy ? Discrepancy.PARAMETERS.stream() : Stream.empty())
                .toList();
    }

    public double[] toArray() {
        return Vectors.concat(
                scales.toArray(), discrepancy.map(Discrepancy::toArray).orElse(new double[0]));
    }

    public Hyperparameters with(int index, double value) {
        double[] values = toArray();
        values[index] = value;
        return of(values);
    }
}
