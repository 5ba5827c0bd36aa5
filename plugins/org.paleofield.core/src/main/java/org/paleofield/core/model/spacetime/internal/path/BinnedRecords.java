package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.data.Sample;

/** The samples pooled by record and stated step. A record's bins are adjacent, youngest first. */
final class BinnedRecords {

    final Timeline timeline;

    /** The kinds of proxy, each with errors of its own. */
    final List<String> kinds;

    /** Their slot is a position among the {@link #places}. */
    final List<ProxyRecord> records = new ArrayList<>();

    /** The positions, in the model's domain, of the cells with data. */
    final int[] places;

    /** By record. One more entry of {@code first} ends the last record. */
    final int[] first;

    final int[] kind;

    /** By bin. */
    final List<List<Sample>> samples = new ArrayList<>();

    final int size;
    final int[] slot;
    final int[] step;
    final double[] values;

    /** The kinds are given, so that a fit without some samples has the same parameters. */
    BinnedRecords(Frame frame, List<String> kinds, List<Sample> used) {
        this.kinds = kinds;
        timeline = frame.timeline();
        int[] cells = used.stream()
                .mapToInt(sample -> sample.datum().cell())
                .distinct()
                .sorted()
                .toArray();
        places = Arrays.stream(cells)
                .map(cell -> Arrays.binarySearch(frame.domain(), cell))
                .toArray();
        List<List<Sample>> byRecord = Sample.byRecord(used);
        first = new int[byRecord.size() + 1];
        kind = new int[byRecord.size()];
        for (List<Sample> own : byRecord) {
            Sample one = own.get(0);
            Collection<List<Sample>> bins = own.stream()
                    .collect(Collectors.groupingBy(
                            sample -> -timeline.step(sample.datum().age()), TreeMap::new, Collectors.toList()))
                    .values();
            kind[records.size()] = kinds.indexOf(one.source().kind());
            records.add(new ProxyRecord(
                    one.datum().site(), Arrays.binarySearch(cells, one.datum().cell()), bins));
            samples.addAll(bins);
            first[records.size()] = samples.size();
        }
        size = samples.size();
        slot = samples.stream()
                .mapToInt(bin -> Arrays.binarySearch(cells, bin.get(0).datum().cell()))
                .toArray();
        step = samples.stream()
                .mapToInt(bin -> timeline.step(bin.get(0).datum().age()))
                .toArray();
        values = joined(record -> record.values);
    }

    /** By bin. */
    double[] joined(Function<ProxyRecord, double[]> property) {
        return Vectors.concat(records.stream().map(property).toArray(double[][]::new));
    }

    /** In steps from the oldest map. An age beyond the span counts for its end. */
    double position(double age) {
        return Math.max(0, Math.min(timeline.steps() - 1, (timeline.oldest() - age) / timeline.length()));
    }

    /** The step before a position, or the last but one. */
    int before(double position) {
        return Math.min((int) position, timeline.steps() - 2);
    }

    /** Of a field of so many places, linearly between steps. */
    double interpolate(double[] field, int width, int place, double position) {
        int before = before(position);
        int index = before * width + place;
        return field[index] + (position - before) * (field[index + width] - field[index]);
    }
}
