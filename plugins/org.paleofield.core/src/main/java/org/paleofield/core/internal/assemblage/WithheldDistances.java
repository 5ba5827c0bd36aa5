package org.paleofield.core.internal.assemblage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.proxy.Place;

/**
 * How far training samples are from their nearest analogue once their own block is withheld: the yardstick for a fossil
 * sample, which has no twin in the training set either.
 *
 * @param rows the training samples that were measured
 * @param distances their squared chord distances
 */
public record WithheldDistances(int[] rows, double[] distances) {
    /** The share of the withheld samples that lies beyond the limit. */
    public static final double BEYOND = 0.05;

    /** Evenly spaced samples; so many fix the limit's share to about half a percentage point. */
    private static final int MOST_ROWS = 1500;

    private static final double BLOCK_DEGREES = 2;
    private static final int ENOUGH_UNITS = 5;

    /** Withholds blocks of 2 degrees, or else sites, or else single samples: the first of which there are enough. */
    public static WithheldDistances of(List<Place> places, DMatrixRMaj shares, Monitor monitor) {
        Splitter units = Stream.of(BLOCK_DEGREES, 0.0)
                .map(degrees -> TrainingFolds.blocks(places, degrees))
                .filter(blocks -> blocks.units() >= ENOUGH_UNITS)
                .findFirst()
                .orElseGet(() -> Splitter.by(places.size(), i -> i));
        return of(units, shares, monitor);
    }

    public static WithheldDistances of(Splitter units, DMatrixRMaj shares, Monitor monitor) {
        int count = Math.min(MOST_ROWS, shares.numRows);
        int[] rows = IntStream.range(0, count)
                .map(i -> (int) ((long) i * shares.numRows / count))
                .toArray();
        return new WithheldDistances(
                rows,
                new Neighbours.Search(shares)
                                .nearest(
                                        Shares.rows(shares, rows),
                                        1,
                                        i -> k -> units.unitOf(k) != units.unitOf(rows[i]),
                                        monitor)
                                .stream()
                                .mapToDouble(nearest -> nearest.distances()[0])
                                .toArray());
    }

    /** Beyond it, a sample has no analogue. It is positive even if every training sample has a copy. */
    public double limit() {
        return Math.max(1e-3, Sorting.quantile(Sorting.sorted(distances), 1 - BEYOND));
    }
}
