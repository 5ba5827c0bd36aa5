package org.paleofield.core.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prepare.Region;

/**
 * The difference of two reconstructions, first minus second, draw by draw. Their errors are taken as independent. Maps
 * are compared on the coarser of their grids, since the finer one's detail has no counterpart.
 */
public final class Comparison {
    /** Cells that are larger by less than this factor count as alike. */
    private static final double COARSER = 1.01;

    private final Posterior difference;
    private final DifferenceTables tables;

    private Comparison(Posterior difference, DifferenceTables tables) {
        this.difference = difference;
        this.tables = tables;
    }

    /** Compares the variables, places and steps that both have. */
    public static Comparison of(Posterior first, Posterior second, ComparisonSettings settings, Monitor monitor) {
        // Runs with one seed have related draws, which would cancel if they were paired in order.
        int[] order = RandomStream.of(settings.seed())
                .child("pairing")
                .permutation(second.draws().count());
        Optional<Grid> grid =
                first.layout().grid().flatMap(own -> second.layout().grid().map(other -> common(own, other, monitor)));
        List<Difference> differences = differences(
                first,
                own -> second.layout().fields().stream()
                        .filter(other -> Text.key(other.name())
                                        .equals(Text.key(own.quantity().name()))
                                && other.gridded() == own.quantity().gridded())
                        .findFirst()
                        .map(other -> Side.of(second, other, draw -> order[draw % order.length])),
                names(second),
                grid,
                settings,
                monitor);
        return of(differences, grid, List.of(first, second), settings, monitor);
    }

    public static Comparison of(Posterior first, PublishedFields second, ComparisonSettings settings, Monitor monitor) {
        Grid grid = common(
                first.layout()
                        .grid()
                        .orElseThrow(() -> new InputException(
                                "The " + first.model() + " has no maps to compare with published ones.",
                                "Compare it with another posterior.")),
                second.fields().grid(),
                monitor);
        second.requireKnown(names(first));
        List<Difference> differences = differences(
                first,
                own -> own.grid().flatMap(any -> second.counterpart(own, grid, settings, monitor)),
                second.fields().names(),
                Optional.of(grid),
                settings,
                monitor);
        return of(differences, Optional.of(grid), List.of(first), settings, monitor);
    }

    /** Its draws, as anomalies, with the findings of both sides. Any summary of a posterior applies to it. */
    public Posterior difference() {
        return difference;
    }

    public DifferenceTables tables() {
        return tables;
    }

    private static List<Difference> differences(
            Posterior first,
            Function<Side, Optional<Side>> counterparts,
            List<String> others,
            Optional<Grid> grid,
            ComparisonSettings settings,
            Monitor monitor) {
        List<Difference> differences = new ArrayList<>();
        List<String> alone = new ArrayList<>();
        for (Quantity quantity : first.layout().fields()) {
            Side own = Side.of(first, quantity, draw -> draw);
            counterparts
                    .apply(own)
                    .ifPresentOrElse(
                            other -> differences.add(Difference.of(own, other, grid, settings, monitor)),
                            () -> alone.add(quantity.name()));
        }
        if (differences.isEmpty()) {
            throw new InputException(
                    "The first side has " + Text.list(alone) + ", and the second " + Text.list(others)
                            + ", so nothing can be compared.",
                    "Compare maps with maps or histories with histories, and say which published field holds which variable.");
        }
        if (!alone.isEmpty()) {
            monitor.raise(Finding.note(
                    "not-compared", "The second side lacks " + Text.list(alone) + ", which is not compared."));
        }
        return differences;
    }

    private static Comparison of(
            List<Difference> differences,
            Optional<Grid> grid,
            List<Posterior> sides,
            ComparisonSettings settings,
            Monitor monitor) {
        List<Quantity> quantities =
                differences.stream().map(Difference::quantity).toList();
        Layout layout = grid.map(cells -> Layout.of(cells, quantities)).orElseGet(() -> Layout.of(quantities));
        Draws first = sides.get(0).draws();
        Memory.require(
                (double) Float.BYTES * layout.size() * first.count(),
                "The difference's draws",
                "the draws, or compare one age");
        List<float[]> rows = new ArrayList<>();
        double[] seconds = new double[layout.size()];
        for (int draw = 0; draw < first.count(); draw++) {
            monitor.checkCancelled();
            float[] row = new float[layout.size()];
            for (Difference each : differences) {
                each.draw(draw, row, seconds, layout.offset(each.quantity().name()));
            }
            rows.add(row);
        }
        Arrays.setAll(seconds, i -> seconds[i] / first.count());
        Draws draws = Draws.wrap(layout, first.chains(), rows);
        var tables = new DifferenceTables(draws, seconds, settings.level(), monitor.part(0.2, 0.5));
        differences.forEach(each -> each.check(tables.means(each.quantity())));
        Posterior difference = Posterior.of("Difference", draws, monitor.part(0.5, 1))
                .withConvergence(sides.stream()
                        .map(Posterior::convergence)
                        .filter(each -> !each.converged())
                        .findFirst()
                        .orElse(sides.get(0).convergence()))
                .withFindings(
                        sides.stream().flatMap(side -> side.findings().stream()).toList());
        return new Comparison(difference, tables);
    }

    private static Grid common(Grid first, Grid second, Monitor monitor) {
        if (first.matches(second)) {
            return first;
        }
        boolean coarser =
                second.latitudeStep() * second.longitudeStep() > COARSER * first.latitudeStep() * first.longitudeStep();
        Grid grid = coarser ? Region.of(first).crop(second) : first;
        monitor.raise(
                Finding.note("regridded", "The grids differ, so both sides are averaged by area on " + grid + "."));
        return grid;
    }

    private static List<String> names(Posterior posterior) {
        return posterior.layout().fields().stream().map(Quantity::name).toList();
    }
}
