package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.matern.MaternGrid;

/**
 * One set of the shrinkage covariance's parameters.
 *
 * @param weight alpha, the share of the empirical correlation
 * @param scale s, the factor on the whole covariance
 * @param ranges rho of each variable, in grid steps
 * @param anisotropies nu of each variable, in radians
 */
record ShrinkageSet(double weight, double scale, List<Double> ranges, List<Double> anisotropies) implements Storable {
    Matern matern(MaternGrid grid, int variable) {
        return grid.matern(ranges.get(variable), anisotropies.get(variable));
    }

    ShrinkageSet scaled(double factor) {
        return new ShrinkageSet(weight, scale * factor, ranges, anisotropies);
    }

    @Override
    public Parts toParts() {
        return Parts.of("shrinkage-set", 1)
                .with("weight", weight)
                .with("scale", scale)
                .with("ranges", ranges.stream().mapToDouble(Double::doubleValue).toArray())
                .with(
                        "anisotropies",
                        anisotropies.stream().mapToDouble(Double::doubleValue).toArray());
    }

    static ShrinkageSet fromParts(Parts parts) {
        return new ShrinkageSet(
                parts.expect("shrinkage-set", 1).number("weight"),
                parts.number("scale"),
                Arrays.stream(parts.numbers("ranges")).boxed().toList(),
                Arrays.stream(parts.numbers("anisotropies")).boxed().toList());
    }
}
