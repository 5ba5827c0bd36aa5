package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Samples arranged by taxon.
 *
 * @param present for each taxon, the samples that have it
 * @param abundances its abundances in those
 * @param uncounted the samples that do not use it
 */
public record Counts(int samples, int[][] present, double[][] abundances, int[][] uncounted) {
    public static Counts of(List<Sample> samples, int taxa) {
        var counts = new Counts(samples.size(), new int[taxa][], new double[taxa][], new int[taxa][]);
        for (int j = 0; j < taxa; j++) {
            int taxon = j;
            counts.present[j] = IntStream.range(0, samples.size())
                    .filter(i -> Arrays.binarySearch(samples.get(i).present(), taxon) >= 0)
                    .toArray();
            counts.abundances[j] = Arrays.stream(counts.present[j])
                    .mapToObj(samples::get)
                    .mapToDouble(sample -> sample.abundances()[Arrays.binarySearch(sample.present(), taxon)])
                    .toArray();
            counts.uncounted[j] = IntStream.range(0, samples.size())
                    .filter(i -> Arrays.binarySearch(samples.get(i).counted(), taxon) < 0)
                    .toArray();
        }
        return counts;
    }
}
