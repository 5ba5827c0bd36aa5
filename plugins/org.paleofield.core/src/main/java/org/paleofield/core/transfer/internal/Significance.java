package org.paleofield.core.transfer.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** The test of Telford and Birks (2011): a redundancy analysis of each site's square-root shares on a reconstruction. */
public final class Significance {
    private static final int FEWEST_SAMPLES = 5;

    private Significance() {}

    /** Adds a row of site, variable, samples, explained, random_q95 and p_value for each site that can be tested. */
    public static void addRows(
            Table.Builder table,
            TrainingSet training,
            FossilSamples samples,
            UnaryOperator<double[]> reconstruct,
            int randomVariables,
            RandomStream random,
            Monitor monitor) {
        Map<Boolean, List<Site>> testable = samples.bySite().entrySet().stream()
                .map(site -> Site.of(site.getKey(), site.getValue(), samples))
                .collect(Collectors.partitioningBy(site -> site.rows.length >= FEWEST_SAMPLES && site.squares > 1e-20));
        List<Site> sites = testable.getOrDefault(true, List.of());
        List<String> skipped =
                testable.getOrDefault(false, List.of()).stream().map(Site::name).toList();
        if (!skipped.isEmpty()) {
            monitor.warn("Not tested, for having fewer than " + FEWEST_SAMPLES + " samples or no variation: "
                    + Text.list(skipped) + ".");
        }
        UnaryOperator<double[]> explained = values -> {
            double[] reconstruction = reconstruct.apply(values);
            return sites.stream()
                    .mapToDouble(site -> site.explainedBy(reconstruction))
                    .toArray();
        };
        double[] actual = explained.apply(training.values());
        List<double[]> chance = Parallel.map(randomVariables, monitor, "Reconstructing random variables", r -> {
            RandomStream own = random.child(r);
            return explained.apply(
                    DoubleStream.generate(own::uniform).limit(training.size()).toArray());
        });
        for (int s = 0; s < sites.size(); s++) {
            int site = s;
            double[] sorted =
                    chance.stream().mapToDouble(shares -> shares[site]).sorted().toArray();
            long asGood = Arrays.stream(sorted)
                    .filter(share -> share >= actual[site] - 1e-12)
                    .count();
            table.add(
                    sites.get(s).name,
                    training.variable(),
                    sites.get(s).rows.length,
                    actual[s],
                    Sorting.quantile(sorted, 0.95),
                    (1.0 + (double) asGood) / (1 + randomVariables));
        }
    }

    private record Site(String name, int[] rows, DMatrixRMaj centred, double squares) {
        static Site of(String name, int[] rows, FossilSamples samples) {
            DMatrixRMaj roots = Shares.roots(samples.shares(rows));
            double[] means = Matrices.transposeTimes(roots, Vectors.filled(rows.length, 1.0 / rows.length));
            DMatrixRMaj centred = Matrices.of(rows.length, means.length, (i, j) -> roots.unsafe_get(i, j) - means[j]);
            return new Site(name, rows, centred, Vectors.dot(centred.data, centred.data));
        }

        double explainedBy(double[] reconstruction) {
            double[] values = Sorting.gather(reconstruction, rows);
            double mean = Moments.mean(values);
            Arrays.setAll(values, i -> values[i] - mean);
            double[] products = Matrices.transposeTimes(centred, values);
            double length = Vectors.dot(values, values);
            return length > 0 ? Vectors.dot(products, products) / (length * squares) : 0;
        }
    }
}
