package org.paleofield.core.transfer.internal.abundance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.proxy.Place;

/** How far each fossil sample is from the nearest training sample, beside how far training samples are from each other. */
public final class AnalogueQuality {
    /** A sample has no analogue if the nearest is further away than this share of all pairs of training samples. */
    private static final double CLOSE_PAIRS = 0.1;
    /** The pairs are those of at most this many evenly spaced training samples with all the others. */
    private static final int MOST_ROWS = 250;

    private final TrainingSet training;
    private final FossilSamples samples;
    private final List<Neighbours> nearest;
    private final double limit;

    private AnalogueQuality(TrainingSet training, FossilSamples samples, List<Neighbours> nearest, double limit) {
        this.training = training;
        this.samples = samples;
        this.nearest = nearest;
        this.limit = limit;
    }

    public static AnalogueQuality of(TrainingSet training, FossilSamples samples, Monitor monitor) {
        var search = new Neighbours.Search(training);
        int n = training.size();
        int count = Math.min(MOST_ROWS, n);
        int[] rows = IntStream.range(0, count).map(i -> i * n / count).toArray();
        DMatrixRMaj distances = search.distances(Matrices.of(
                count, training.taxa().size(), (i, j) -> training.shares().unsafe_get(rows[i], j)));
        double[] pairs = IntStream.range(0, count * n)
                .filter(k -> k % n != rows[k / n])
                .mapToDouble(k -> distances.data[k])
                .toArray();
        return new AnalogueQuality(
                training,
                samples,
                search.nearest(samples.shares(), 1, k -> true, monitor),
                Sorting.quantile(Sorting.sorted(pairs), CLOSE_PAIRS));
    }

    public void report(Monitor monitor) {
        List<String> sites = new ArrayList<>();
        int total = 0;
        for (Map.Entry<String, int[]> site : samples.bySite().entrySet()) {
            int poor = (int) Arrays.stream(site.getValue())
                    .filter(i -> distance(i) > limit)
                    .count();
            if (poor > 0) {
                sites.add(site.getKey() + " (" + poor + " of " + site.getValue().length + ")");
            }
            total += poor;
        }
        if (total > 0) {
            monitor.warn("No close modern analogue for " + total + " of " + samples.size() + " fossil samples: "
                    + Text.list(sites) + ". The nearest training sample is beyond a squared chord distance of "
                    + Text.number(limit) + ", within which " + Text.percent(CLOSE_PAIRS)
                    + " of the training pairs lie. Their errors may be larger than stated.");
        }
    }

    /** Rows of site, sample, age, variable, nearest, distance and limit. */
    public void addRows(Table.Builder table) {
        for (int i = 0; i < samples.size(); i++) {
            Place place = samples.places().get(i);
            String analogue = training.places().get(nearest.get(i).samples()[0]).sample();
            table.add(place.site(), place.sample(), place.age(), training.variable(), analogue, distance(i), limit);
        }
    }

    /** A taxon that the training set lacks adds its whole share. */
    private double distance(int sample) {
        return nearest.get(sample).distances()[0] + samples.unmatched()[sample];
    }
}
