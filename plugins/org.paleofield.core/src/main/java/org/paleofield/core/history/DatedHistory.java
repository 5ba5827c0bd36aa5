package org.paleofield.core.history;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.internal.Curve;
import org.paleofield.core.history.internal.Dating;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * A core's values at equal steps of age. Each draw dates the samples anew, interpolates, and adds their error. That error is
 * taken as the same in neighbouring samples, so that interpolating does not shrink it.
 */
final class DatedHistory {
    private static final int DRAWS = 1000;
    private static final OptionalDouble FREE = OptionalDouble.empty();

    private DatedHistory() {}

    /** Adds the rows of one method and variable, if its samples have two ages or more. */
    static void add(Table.Builder table, Core core, Table values, long seed, Monitor monitor) {
        double[] given = values.column("age_bp").numbers();
        Table dated = values.rows(Arrays.stream(Sorting.order(given))
                .filter(i -> !Double.isNaN(given[i]))
                .toArray());
        double[] ages = dated.column("age_bp").numbers();
        if (ages.length == 0 || ages[0] == ages[ages.length - 1]) {
            return;
        }
        double[] value = dated.column("value").numbers();
        double[] sd = dated.column("sd").numbers();
        double[] ageSds = Arrays.stream(dated.column("age_sd").numbers())
                .map(error -> Double.isNaN(error) ? 0 : error)
                .toArray();
        var dating = new Dating(core.site(), ages, ageSds, core.models());
        Steps steps = Steps.of(List.of(ages), FREE, FREE, FREE);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        int[] strata = RandomStream.of(seed).child("errors").permutation(DRAWS);
        List<Curve> curves = Parallel.map(
                DRAWS,
                monitor,
                d -> Curve.of(
                        dating.draw(d, RandomStream.of(seed).child(d)),
                        Vectors.plus(value, normal.inverseCumulativeProbability((strata[d] + 0.5) / DRAWS), sd)));
        for (int step = 0; step < steps.count(); step++) {
            double age = steps.age(step);
            double[] sorted = curves.stream()
                    .filter(curve -> curve.spans(age))
                    .mapToDouble(curve -> curve.at(age))
                    .sorted()
                    .toArray();
            if (2 * sorted.length >= DRAWS) {
                table.add(
                        dated.column("method").text(0),
                        core.site(),
                        age,
                        dated.column("variable").text(0),
                        Moments.mean(sorted),
                        Math.sqrt(Moments.variance(sorted)),
                        Sorting.quantile(sorted, 0.05),
                        Sorting.quantile(sorted, 0.95),
                        dated.column("unit").text(0));
            }
        }
    }
}
