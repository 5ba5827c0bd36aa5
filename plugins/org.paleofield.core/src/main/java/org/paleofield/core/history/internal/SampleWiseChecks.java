package org.paleofield.core.history.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Sorting;

/** The checks of a reconstruction that takes each sample by itself, with no sampler and no simulations. */
public final class SampleWiseChecks {
    private SampleWiseChecks() {}

    /**
     * An outlier is a spike: a value far above or below both of its neighbours. A step is none.
     *
     * @param values with the columns variable, value, sd and unit
     * @param series the column that, with the variable, tells one series from another
     * @param positions each row's age or depth; NaN if it has none
     */
    public static void raise(
            Table values, String series, double[] positions, IntFunction<String> name, Monitor monitor) {
        double[] value = values.column("value").numbers();
        double[] sd = values.column("sd").numbers();
        Column variables = values.column("variable");
        Column units = values.column("unit");
        Column names = values.column(series);
        List<ResidualChecks.Residual> residuals = new ArrayList<>();
        Arrays.stream(Sorting.order(positions))
                .filter(row -> !Double.isNaN(positions[row]))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> List.of(names.text(row), variables.text(row)), LinkedHashMap::new, Collectors.toList()))
                .forEach((key, rows) -> {
                    for (int i = 1; i < rows.size() - 1; i++) {
                        int row = rows.get(i);
                        double before = value[rows.get(i - 1)];
                        double after = value[rows.get(i + 1)];
                        double nearest =
                                Math.max(Math.min(before, after), Math.min(Math.max(before, after), value[row]));
                        residuals.add(new ResidualChecks.Residual(
                                new ResidualChecks.Misfit(
                                        key.get(1) + " in " + name.apply(row),
                                        value[row] - nearest,
                                        sd[row],
                                        units.text(row)),
                                0));
                    }
                });
        Finding outliers = ResidualChecks.outliers(residuals);
        monitor.raise(outliers);
        monitor.raise(Check.CONVERGENCE.doesNotApply("Each sample is computed directly, with no sampler."));
        monitor.raise(Check.DUPLICATE_MEMBERS.doesNotApply("No simulations are used."));
    }
}
