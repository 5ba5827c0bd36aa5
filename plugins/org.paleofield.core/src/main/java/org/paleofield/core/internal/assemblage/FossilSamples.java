package org.paleofield.core.internal.assemblage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;

/**
 * Fossil assemblages in terms of a training set's taxa.
 *
 * @param shares by sample and training taxon, of the sum of all taxa; each sample has some
 * @param unmatched each sample's share of taxa that the training set lacks
 */
public record FossilSamples(List<Place> places, DMatrixRMaj shares, double[] unmatched) {
    /** A training taxon with more than this mean share is expected to have a column in the fossil table. */
    private static final double COMMON = 0.01;

    /** Reports the taxa that either table lacks, and leaves out the samples with no taxon of the training set. */
    public static FossilSamples match(Assemblages fossil, TrainingSet training, Monitor monitor) {
        DMatrixRMaj all = Shares.of(fossil);
        int[] columns = training.taxa().stream().mapToInt(fossil::indexOf).toArray();
        int[] others = IntStream.range(0, all.numCols)
                .filter(t -> Arrays.stream(columns).noneMatch(column -> column == t))
                .toArray();
        IntPredicate usable = i -> Arrays.stream(columns).anyMatch(t -> t >= 0 && all.get(i, t) > 0);
        int[] rows = IntStream.range(0, fossil.size()).filter(usable).toArray();
        if (rows.length == 0) {
            throw new InputException(
                    "No fossil taxon (" + Text.list(fossil.taxa()) + ") occurs in the training set ("
                            + Text.list(training.taxa()) + ").",
                    "Bring both to the same names with Harmonize Taxa.");
        }
        double[] unmatched = IntStream.range(0, fossil.size())
                .mapToDouble(i ->
                        Arrays.stream(others).mapToDouble(t -> all.get(i, t)).sum())
                .toArray();
        TaxonMatch.report(fossil, training.taxa(), monitor);
        reportTrainingOnly(training, columns, monitor);
        if (rows.length < fossil.size()) {
            List<Integer> lost = IntStream.range(0, fossil.size())
                    .filter(usable.negate())
                    .mapToObj(i -> fossil.places().get(i).row() + 1)
                    .toList();
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(lost.size(), "fossil sample", "fossil samples")
                            + " with no taxon of the training set, in rows " + Text.list(lost) + ".",
                    "Check the names of their taxa."));
        }
        return new FossilSamples(
                Arrays.stream(rows).mapToObj(fossil.places()::get).toList(),
                Matrices.of(rows.length, columns.length, (i, j) -> columns[j] < 0 ? 0 : all.get(rows[i], columns[j])),
                Sorting.gather(unmatched, rows));
    }

    private static void reportTrainingOnly(TrainingSet training, int[] columns, Monitor monitor) {
        double[] means =
                Matrices.transposeTimes(training.shares(), Vectors.filled(training.size(), 1.0 / training.size()));
        List<String> absent = IntStream.range(0, columns.length)
                .filter(j -> columns[j] < 0 && means[j] > COMMON)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -means[j]))
                .map(j -> training.taxa().get(j) + " (" + Text.percent(means[j]) + ")")
                .toList();
        if (!absent.isEmpty()) {
            monitor.raise(
                    Finding.warning(
                            TaxonMatch.CODE,
                            "Common in the training set, but with no column in the fossil table: " + Text.list(absent)
                                    + ".",
                            "If one is not a taxon, remove it from the training set: it biases the reconstruction and can flatter the validation."));
        }
    }

    /** Samples with neither a site nor coordinates are one core. */
    public static Table named(Table fossil) {
        return Role.SITE.find(fossil).isEmpty() && Role.LAT.find(fossil).isEmpty()
                ? fossil.with(Column.ofTexts(Role.SITE.column(), Collections.nCopies(fossil.rowCount(), "core")))
                : fossil;
    }

    public int size() {
        return places.size();
    }

    /** The samples of each site, the sites in the order in which they first appear. */
    public Map<String, int[]> bySite() {
        Map<String, List<Integer>> groups = IntStream.range(0, size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Text.key(places.get(i).site()), LinkedHashMap::new, Collectors.toList()));
        Map<String, int[]> sites = new LinkedHashMap<>();
        for (List<Integer> group : groups.values()) {
            sites.put(
                    places.get(group.get(0)).site(),
                    group.stream().mapToInt(i -> i).toArray());
        }
        return sites;
    }

    /** Some rows of the shares. */
    public DMatrixRMaj shares(int[] samples) {
        return Shares.rows(shares, samples);
    }
}
