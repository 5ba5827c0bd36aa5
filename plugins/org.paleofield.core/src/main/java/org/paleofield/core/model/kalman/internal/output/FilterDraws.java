package org.paleofield.core.model.kalman.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.filter.Recent;
import org.paleofield.core.posterior.DrawSource;

/**
 * The filter's posterior, or its prior. It keeps every value's mean and standard deviation, and the indices' draws. The draws of a
 * map are found by filtering its network again, which takes milliseconds, where keeping them all would take gigabytes.
 */
public final class FilterDraws implements DrawSource {
    private static final String KIND = "kalman-draws";

    private final Study study;
    private final Tuning tuning;
    private final boolean prior;
    private final int count;
    private final FilterRun.Summary summary;
    private final FilterLayout layout;

    /** By step and draw, the member. Steps are independent, but would seem to differ by an exact amount if they shared their order. */
    private final int[][] members;

    private volatile @Nullable Replay replay;
    private @Nullable Batch batch;

    /** The means of remaking any step's draws. */
    private record Replay(int[] networkOf, Recent<FilterRun.Maps> maps) {}

    /** Successive draws of one stretch of values. */
    private record Batch(int firstDraw, int firstValue, float[][] draws) {}

    private FilterDraws(Study study, Tuning tuning, boolean prior, int count, FilterRun.Summary summary) {
        this.study = study;
        this.tuning = tuning;
        this.prior = prior;
        this.count = count;
        this.summary = summary;
        layout = new FilterLayout(study, tuning);
        RandomStream random = RandomStream.of(study.settings().seed()).child("order");
        members = IntStream.range(0, study.steps().count())
                .mapToObj(step -> step == 0 ? IntStream.range(0, count).toArray() : random.permutation(count))
                .toArray(int[][]::new);
    }

    /** The networks are those of all the study's proxies. */
    public static FilterDraws posterior(Study study, FilterRun run, List<Network> networks, Monitor monitor) {
        return new FilterDraws(study, run.filter().tuning(), false, run.draws(), run.summarise(networks, monitor));
    }

    public static FilterDraws prior(Study study, FilterRun run, Monitor monitor) {
        return new FilterDraws(
                study,
                run.filter().tuning(),
                true,
                run.draws(),
                run.summarise(study.networks(study.proxies().where(i -> false)), monitor));
    }

    public Study study() {
        return study;
    }

    public Tuning tuning() {
        return tuning;
    }

    public FilterLayout layout() {
        return layout;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean has(int value) {
        return layout.isParameter(value) || layout.column(value) >= 0;
    }

    @Override
    public Optional<Marginal> marginal(int value) {
        if (layout.isParameter(value)) {
            return Optional.empty();
        }
        int row = summary.rowOf()[layout.step(value)];
        int column = layout.column(value);
        return Optional.of(
                column < 0
                        ? new Marginal(Double.NaN, Double.NaN)
                        : new Marginal(summary.means()[row][column], summary.sds()[row][column]));
    }

    @Override
    public double get(int draw, int value) {
        if (layout.isParameter(value)) {
            return layout.parameter(value);
        }
        int step = layout.step(value);
        int column = layout.column(value);
        if (column >= layout.stateSize()) {
            return summary.indexDraws()[summary.rowOf()[step]][
                    (column - layout.stateSize()) * count + members[step][draw]];
        }
        return column < 0 ? Double.NaN : maps(step).get(members[step][draw], step, column);
    }

    @Override
    public double[] of(int value) {
        double[] draws = new double[count];
        int column = layout.isParameter(value) ? -1 : layout.column(value);
        if (column < 0 || column >= layout.stateSize()) {
            Arrays.setAll(draws, draw -> get(draw, value));
        } else {
            int step = layout.step(value);
            FilterRun.Maps maps = maps(step);
            Arrays.setAll(draws, draw -> maps.get(members[step][draw], step, column));
        }
        return draws;
    }

    /** A draw of all the maps needs every network, so the next draws are made with it. */
    @Override
    public void read(int draw, int first, double[] values) {
        int cells = study.simulations().fields().grid().cells();
        if (!layout.layout().quantityAt(first).gridded()) {
            Arrays.setAll(values, i -> get(draw, first + i));
        } else if (first % cells + values.length <= cells) {
            readMap(draw, first, values);
        } else {
            float[] own = batched(draw, first, values.length, cells);
            Arrays.setAll(values, i -> own[i]);
        }
    }

    private void readMap(int draw, int first, double[] values) {
        int step = layout.step(first);
        FilterRun.Maps maps = maps(step);
        float[] mean = maps.mean(members[step][draw], step);
        float[] deviation = maps.deviations()[members[step][draw]];
        int[] columns = layout.columnsFrom(first, values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = columns[i] < 0 ? Double.NaN : mean[columns[i]] + deviation[columns[i]];
        }
    }

    private float[] batched(int draw, int first, int length, int cells) {
        Batch known = batch;
        if (known == null
                || known.firstValue != first
                || known.draws[0].length != length
                || draw < known.firstDraw
                || draw >= known.firstDraw + known.draws.length) {
            batch = null;
            known = new Batch(
                    draw,
                    first,
                    new float[(int) Math.max(1, Math.min(count - draw, FilterRun.CACHE_BYTES / Float.BYTES / length))]
                            [length]);
            for (int from = 0; from < length; from += cells) {
                for (int d = 0; d < known.draws.length; d++) {
                    for (int i = from; i < Math.min(length, from + cells); i++) {
                        known.draws[d][i] = (float) get(draw + d, first + i);
                    }
                }
            }
            batch = known;
        }
        return known.draws[draw - known.firstDraw];
    }

    private FilterRun.Maps maps(int step) {
        Replay known = replay;
        if (known == null) {
            known = replay();
        }
        return known.maps.get(known.networkOf[step]);
    }

    private synchronized Replay replay() {
        Replay known = replay;
        if (known == null) {
            List<Network> all = study.networks();
            List<Network> networks = prior ? study.networks(study.proxies().where(i -> false)) : all;
            var run = new FilterRun(study, tuning, study.fixed(tuning, Monitor.silent(1)), all);
            int[] networkOf = new int[study.steps().count()];
            IntStream.range(0, networks.size())
                    .forEach(n -> Arrays.stream(networks.get(n).steps()).forEach(step -> networkOf[step] = n));
            known = new Replay(
                    networkOf,
                    new Recent<>(
                            FilterRun.CACHE_BYTES,
                            (double) Float.BYTES * count * layout.stateSize(),
                            n -> run.maps(networks.get(n))));
            replay = known;
        }
        return known;
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("tuning", tuning)
                .with("prior", prior)
                .with("count", count)
                .with("row_of", summary.rowOf())
                .with("means", summary.means())
                .with("sds", summary.sds())
                .with("index_draws", summary.indexDraws());
    }

    public static FilterDraws fromParts(Parts parts, Study study) {
        return new FilterDraws(
                study,
                Tuning.fromParts(parts.expect(KIND, 1).child("tuning")),
                parts.flag("prior"),
                parts.integer("count"),
                new FilterRun.Summary(
                        parts.integers("row_of"), parts.rows("means"), parts.rows("sds"), parts.rows("index_draws")));
    }
}
