package org.paleofield.core.internal.presence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/** The terms of every modern sample, followed by those of the artificial absences; all taxa share them. */
public final class Design {
    /** The most artificial absences along one axis; otherwise they are 1 K apart, like the paper's bins. */
    private static final int MOST_STEPS = 60;

    /** By term and then case, so that a linear predictor is a few vector operations. */
    final double[][] columns;

    final int cases;

    public Design(Presences calibration, Basis basis) {
        List<double[]> rows = Stream.concat(
                        Arrays.stream(calibration.climate()), impossibleClimates(calibration).stream())
                .map(basis::terms)
                .toList();
        cases = rows.size();
        columns = IntStream.range(0, basis.size())
                .mapToObj(j -> rows.stream().mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }

    double[] logits(double[] coefficients) {
        double[] logits = new double[cases];
        for (int j = 0; j < columns.length; j++) {
            Vectors.addScaled(logits, coefficients[j], columns[j]);
        }
        return logits;
    }

    /** Points in the calibration's range where the coldest month would be warmer than the warmest; a third variable is at its mean. */
    private static List<double[]> impossibleClimates(Presences calibration) {
        int warm = calibration.variables().indexOf("mtwa");
        int cold = calibration.variables().indexOf("mtco");
        List<double[]> points = new ArrayList<>();
        if (warm < 0 || cold < 0) {
            return points;
        }
        double low = Math.floor(Arrays.stream(calibration.values(warm)).min().orElseThrow());
        double high = Math.ceil(Arrays.stream(calibration.values(cold)).max().orElseThrow());
        double step = Math.max(1, (high - low) / MOST_STEPS);
        double[] mean = IntStream.range(0, calibration.variables().size())
                .mapToDouble(v -> Moments.mean(calibration.values(v)))
                .toArray();
        for (int i = 1; low + i * step <= high; i++) {
            for (int j = 0; j < i; j++) {
                double[] point = mean.clone();
                point[warm] = low + j * step;
                point[cold] = low + i * step;
                points.add(point);
            }
        }
        return points;
    }
}
