package org.paleofield.core.model.kalman.internal.tuning;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;

/**
 * Chooses what the settings leave open. It moves on a lattice, one number at a time or the inflation with the error factor, for as
 * long as the loss falls. The lattice is coarse, as withheld data cannot tell finer steps apart.
 */
public final class TuningSearch {
    /** Each tuning that was tried, in order. The column chosen is 1 for the one that was taken. */
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.number("localization_km"),
            ColumnSpec.number("inflation"),
            ColumnSpec.number("error_factor"),
            ColumnSpec.number("blend"),
            ColumnSpec.number("loss"),
            ColumnSpec.integer("chosen"));

    /** The taper is positive definite up to half the circumference. */
    private static final double[] LOCALIZATIONS = {
        250, 500, 1000, 2000, 4000, 8000, 12_000, 20_000, Double.POSITIVE_INFINITY
    };

    private static final double[] BLENDS = {0, 0.25, 0.5, 0.75, 1};

    /** The two factors are powers of the root of 2, from 1/2 to 64. */
    private static final int LEAST_POWER = -2;

    private static final int MOST_POWER = 12;

    /** Changes of localization, inflation, error factor and blend. The two factors together change the spread and not the mean. */
    private static final int[][] MOVES = {
        {0, 0, 2, 0}, {0, 1, 1, 0}, {1, 0, 0, 0}, {0, 0, 0, 1}, {0, 2, 0, 0}, {0, 0, 1, 0}, {0, 1, 0, 0}
    };

    /**
     * The tuning that was chosen, and all that were tried.
     *
     * @param independentInflation the inflation, or 1 if it was fitted to the proxies' own misfit and so cannot judge it
     */
    public record Choice(Tuning tuning, Table trials, double independentInflation) {}

    private final Tuning open;
    private final Trial trial;
    private final Monitor monitor;
    private final Map<Tuning, Double> losses = new LinkedHashMap<>();

    private TuningSearch(Tuning open, Trial trial, Monitor monitor) {
        this.open = open;
        this.trial = trial;
        this.monitor = monitor;
    }

    /** The trials use one repeat, with all the proxies. */
    public static Choice choose(Study whole, Optional<FixedCovariance> fixed, Monitor monitor) {
        Tuning open = whole.openTuning();
        Table.Builder table = Table.builder(COLUMNS);
        if (open.isGiven()) {
            return new Choice(open, add(table, open, Double.NaN, true).build(), open.inflation());
        }
        Study study = whole.with(
                whole.settings().withRepeats(1, whole.settings().subsets().members(), 1));
        int reach = firstLocalization(study.simulations().fields().grid());
        Optional<Trial> trial = (study.settings().tuneOnYears()
                        ? YearTrial.of(study, fixed, monitor)
                        : Optional.<Trial>empty())
                .or(() -> ProxyTrial.of(study, fixed));
        if (trial.isEmpty()) {
            Tuning tuning = at(open, new int[] {reach, 0, 0, 2});
            monitor.raise(Finding.note(
                    "not-tuned",
                    "The proxies lie in one cell, so none can be withheld to tune the filter. It uses "
                            + tuning.describe() + "."));
            return new Choice(tuning, add(table, tuning, Double.NaN, true).build(), tuning.inflation());
        }
        var search = new TuningSearch(open, trial.get(), monitor);
        Tuning best = search.descend(new int[] {reach, 0, trial.get().firstErrorPower(), 2});
        search.losses.forEach((tuning, loss) -> add(table, tuning, loss, tuning.equals(best)));
        monitor.raise(Finding.note(
                "tuned",
                "The filter uses " + best.describe() + ", the best of " + search.losses.size() + " tried, by "
                        + trial.get().criterion() + "."));
        return new Choice(
                best,
                table.build(),
                trial.get() instanceof ProxyTrial && Double.isNaN(open.inflation()) ? 1 : best.inflation());
    }

    private static Table.Builder add(Table.Builder table, Tuning tuning, double loss, boolean chosen) {
        return table.add(
                Double.isFinite(tuning.localizationKm()) ? tuning.localizationKm() : Double.NaN,
                tuning.inflation(),
                tuning.errorFactor(),
                tuning.blend(),
                loss,
                chosen ? 1 : 0);
    }

    /** The first that reaches across the grid, or across half of a global one. */
    private static int firstLocalization(Grid grid) {
        double degrees =
                Math.min(100, Math.max(grid.rows() * grid.latitudeStep(), grid.columns() * grid.longitudeStep() / 2));
        return (int) Arrays.stream(LOCALIZATIONS)
                .filter(km -> km < Math.toRadians(degrees) * Grid.EARTH_RADIUS_KM)
                .count();
    }

    private Tuning descend(int[] start) {
        int[] point = start;
        int[] before;
        do {
            before = point;
            for (int[] move : MOVES) {
                int[] forward = slide(point, move, 1);
                point = Arrays.equals(forward, point) ? slide(point, move, -1) : forward;
            }
        } while (!Arrays.equals(before, point));
        return at(open, point);
    }

    private int[] slide(int[] from, int[] move, int sign) {
        int[] next = IntStream.range(0, from.length)
                .map(k -> from[k] + sign * move[k])
                .toArray();
        boolean inside = next[0] >= 0
                && next[0] < LOCALIZATIONS.length
                && next[3] >= 0
                && next[3] < BLENDS.length
                && Math.min(next[1], next[2]) >= LEAST_POWER
                && Math.max(next[1], next[2]) <= MOST_POWER;
        return inside && loss(from) > loss(next) ? slide(next, move, sign) : from;
    }

    private double loss(int[] point) {
        return losses.computeIfAbsent(at(open, point), tuning -> {
            monitor.progress(losses.size() / (losses.size() + 15.0), "Tuning the filter");
            return trial.loss(tuning, monitor);
        });
    }

    private static Tuning at(Tuning open, int[] point) {
        return new Tuning(
                orElse(open.localizationKm(), LOCALIZATIONS[point[0]]),
                orElse(open.inflation(), Math.pow(2, point[1] / 2.0)),
                orElse(open.errorFactor(), Math.pow(2, point[2] / 2.0)),
                orElse(open.blend(), BLENDS[point[3]]));
    }

    private static double orElse(double given, double tried) {
        return Double.isNaN(given) ? tried : given;
    }
}
