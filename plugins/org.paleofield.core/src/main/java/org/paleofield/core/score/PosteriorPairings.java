package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.proxy.Place;

/** Finds a posterior's draws for each true value. */
final class PosteriorPairings {
    private PosteriorPairings() {}

    static List<Pairing> of(Posterior posterior, Fields truth, ScoreSettings settings, Monitor monitor) {
        List<Quantity> maps =
                posterior.layout().fields().stream().filter(Quantity::gridded).toList();
        if (maps.isEmpty()) {
            throw new InputException("The posterior has no maps.", "Score it against a table of true values.");
        }
        Grid grid = posterior.layout().grid().orElseThrow();
        if (!grid.matches(truth.grid())) {
            throw new InputException(
                    "The truth has " + truth.grid() + ", and the posterior " + grid + ".",
                    "Bring the truth to the posterior's grid with Regrid Fields.");
        }
        List<String> names = maps.stream().map(Quantity::name).toList();
        List<String> unknown =
                names.stream().filter(name -> truth.find(name).isEmpty()).toList();
        if (unknown.size() == names.size()) {
            throw new InputException(
                    "The truth has " + Text.list(truth.names()) + ", and the posterior " + Text.list(names) + ".",
                    "Load a truth with at least one of the posterior's variables.");
        }
        if (!unknown.isEmpty()) {
            monitor.raise(Finding.note(
                    TrueValues.PARTLY_SCORED, "The truth lacks " + Text.list(unknown) + ", which is not scored."));
        }
        List<Pairing> pairings = new ArrayList<>();
        for (Quantity quantity : maps) {
            truth.find(quantity.name())
                    .ifPresent(field -> pairings.addAll(pair(posterior, quantity, field, settings, monitor)));
        }
        return pairings;
    }

    private static List<Pairing> pair(
            Posterior posterior, Quantity quantity, Field field, ScoreSettings settings, Monitor monitor) {
        Grid grid = posterior.layout().grid().orElseThrow();
        String name = quantity.name();
        Units.Conversion conversion =
                Coordinates.conversion(name, field.unit(), quantity.unit(), quantity.anomaly() || field.isAnomaly());
        int layers = posterior.layout().size(quantity) / grid.cells();
        int offset = posterior.layout().offset(name);
        int shared = 0;
        List<Pairing> pairings = new ArrayList<>();
        for (int layer = 0; layer < layers; layer++) {
            monitor.checkCancelled();
            OptionalInt trueLayer = Coordinates.layer(name, quantity.axes(), layer, field.axes());
            if (trueLayer.isEmpty()) {
                continue;
            }
            shared++;
            String period = Coordinates.label(quantity.axes(), layer, true);
            String site = Coordinates.label(quantity.axes(), layer, false);
            for (int cell = 0; cell < grid.cells(); cell++) {
                double value = conversion.value(field.value(trueLayer.getAsInt(), cell));
                int element = layer * grid.cells() + cell;
                if (Double.isFinite(value) && posterior.draws().has(offset + element)) {
                    double weight = settings.areaWeights() ? grid.area(cell) : 1;
                    var target = new Target(
                            name, quantity.unit(), site, grid.lat(cell), grid.lon(cell), period, weight, value);
                    pairings.add(pairing(posterior, target, 0, element));
                }
            }
        }
        if (shared == 0) {
            throw new InputException(
                    "The posterior has " + name + " at " + Text.list(quantity.axes()) + ", and the truth at "
                            + Text.list(field.axes()) + ".",
                    "Load a truth with some of the same steps.");
        }
        if (shared < layers) {
            monitor.raise(Finding.note(
                    TrueValues.PARTLY_SCORED,
                    "The truth covers " + shared + " of the " + layers + " maps of " + name + "."));
        }
        return pairings;
    }

    static List<Pairing> of(Posterior posterior, Table table, Monitor monitor) {
        var truth = new TrueValues(table);
        Layout layout = posterior.layout();
        Map<String, List<Optional<Column>>> columns = new HashMap<>();
        List<Integer> unmatched = new ArrayList<>();
        List<Pairing> pairings = new ArrayList<>();
        for (int row : truth.rows(monitor)) {
            monitor.checkCancelled();
            Optional<Pairing> pairing = layout.find(truth.variable(row).orElseGet(() -> onlyField(layout)))
                    .flatMap(quantity -> pair(
                            posterior,
                            quantity,
                            truth,
                            columns.computeIfAbsent(quantity.name(), name -> columns(quantity, table)),
                            row));
            pairing.ifPresentOrElse(pairings::add, () -> unmatched.add(row));
        }
        TrueValues.leftOut(unmatched, "of the truth outside the posterior's variables, places or times", monitor);
        return pairings;
    }

    private static List<Optional<Column>> columns(Quantity quantity, Table table) {
        if (quantity.gridded()) {
            Role.LAT.require(table);
            Role.LON.require(table);
        }
        return Coordinates.columns(quantity.axes(), table, quantity.name());
    }

    private static Optional<Pairing> pair(
            Posterior posterior, Quantity quantity, TrueValues truth, List<Optional<Column>> columns, int row) {
        Place place = truth.place(row);
        Optional<Grid> grid = posterior.layout().grid().filter(any -> quantity.gridded());
        OptionalInt cell = grid.map(g -> g.locate(place.lat(), place.lon())).orElse(OptionalInt.of(0));
        OptionalInt layer = Coordinates.layer(quantity.axes(), columns, row);
        if (cell.isEmpty() || layer.isEmpty()) {
            return Optional.empty();
        }
        Units.Conversion conversion = truth.conversion(row, quantity.name(), quantity.unit(), quantity.anomaly());
        String site = Coordinates.label(quantity.axes(), layer.getAsInt(), false);
        var target = new Target(
                quantity.name(),
                quantity.unit(),
                site.isEmpty() ? truth.site(row) : site,
                place.lat(),
                place.lon(),
                Coordinates.label(quantity.axes(), layer.getAsInt(), true),
                truth.weight(row),
                conversion.value(truth.value(row)));
        int element = layer.getAsInt() * grid.map(Grid::cells).orElse(1) + cell.getAsInt();
        return Optional.of(pairing(posterior, target, conversion.difference(truth.error(row)), element));
    }

    private static String onlyField(Layout layout) {
        List<String> names = layout.fields().stream().map(Quantity::name).toList();
        if (names.size() != 1) {
            throw new InputException(
                    "The posterior has " + Text.list(names) + ", and the truth does not say which its values are.",
                    "Add a column 'variable'.");
        }
        return names.get(0);
    }

    private static Pairing pairing(Posterior posterior, Target target, double error, int element) {
        String name = target.variable();
        Quantity quantity = posterior.layout().get(name);
        Optional<Datum> onMap = posterior
                .layout()
                .grid()
                .filter(any -> quantity.gridded())
                .map(grid -> new Datum(
                        "",
                        target.lat(),
                        target.lon(),
                        element % grid.cells(),
                        Coordinates.age(quantity.axes(), element / grid.cells()),
                        name,
                        Double.NaN,
                        Double.NaN));
        return new Pairing(
                target,
                error,
                () -> posterior.draws().of(name, element),
                () -> posterior
                        .prior()
                        .filter(prior -> isAlike(prior, posterior.layout(), name))
                        .map(prior -> prior.of(name, element))
                        .orElse(new double[0]),
                onMap);
    }

    private static boolean isAlike(Draws prior, Layout layout, String name) {
        return prior.layout()
                .find(name)
                .filter(quantity -> quantity.axes().equals(layout.get(name).axes()))
                .isPresent();
    }
}
