package org.paleofield.core.transfer.internal.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.KnownChange;
import org.paleofield.core.transfer.KnownChangeSettings;
import org.paleofield.core.transfer.TransferModel;

/** Runs the steps of {@link KnownChange}. */
public final class ChangeExperiment {
    private static final double WITHHELD = 0.4;
    private static final double BLOCK_DEGREES = 2;
    private static final int HOSTS_IN_A_CELL = 2;
    private static final int FEWEST_HOSTS = 10;

    private final Table modern;
    private final TransferModel model;
    private final Grid grid;
    private final KnownChangeSettings settings;
    private final List<Place> places;

    /** Those of the transfer model that the fields have. */
    private final List<ChangingVariable> variables = new ArrayList<>();

    /** By change, and then by those variables. */
    private final List<double[]> changes;

    public ChangeExperiment(
            Table modern, TransferModel model, Fields ensemble, Fields reference, KnownChangeSettings settings) {
        this.modern = modern;
        this.model = model;
        this.settings = settings;
        grid = ensemble.grid();
        places = Place.of(modern);
        if (!grid.matches(reference.grid())) {
            throw new InputException(
                    "The reference is on another grid (" + reference.grid() + ") than the ensemble (" + grid + ").",
                    "Bring it there with Regrid Fields.");
        }
        List<String> names = model.variables();
        int[] shared = IntStream.range(0, names.size())
                .filter(v -> ensemble.find(names.get(v)).isPresent()
                        && reference.find(names.get(v)).isPresent())
                .toArray();
        for (int v : shared) {
            String name = names.get(v);
            VariableScale scale = model instanceof AssemblageLikelihood likelihood
                    ? likelihood.scales().get(v)
                    : VariableScale.LINEAR;
            variables.add(ChangingVariable.of(column(name), scale, ensemble.get(name), reference.get(name)));
        }
        if (settings.changes().stream().anyMatch(change -> change.size() != names.size())) {
            throw new InputException(
                    "Each change needs an amount for each of " + Text.list(names) + ".",
                    "Give " + names.size() + " for each, in that order.");
        }
        changes = settings.changes().isEmpty()
                ? IntStream.range(0, ChangingVariable.USUAL_CHANGES)
                        .mapToObj(k -> variables.stream()
                                .mapToDouble(variable -> variable.usualChange(k))
                                .toArray())
                        .toList()
                : settings.changes().stream()
                        .map(change ->
                                Arrays.stream(shared).mapToDouble(change::get).toArray())
                        .toList();
    }

    private Column column(String variable) {
        return modern.columns().stream()
                .filter(column -> Text.key(column.name()).equals(Text.key(variable)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The modern samples have no column '" + variable + "'.",
                        "Connect the table to which the transfer model was fitted."));
    }

    public KnownChange run(BiFunction<Fields, Monitor, KnownChange.Mapper> fieldModel, Monitor monitor) {
        Table.Builder table = Table.builder(KnownChange.CHANGES);
        String obstacle = "Too few withheld samples have the climate of another site plus a change.";
        try {
            if (variables.isEmpty()) {
                throw new InputException(
                        "The ensemble or the reference has none of " + Text.list(model.variables()) + ".", "");
            }
            for (int split = 0; split < settings.splits(); split++) {
                split(
                                split,
                                fieldModel,
                                monitor.part((double) split / settings.splits(), (split + 1.0) / settings.splits()))
                        .forEach(table::add);
            }
        } catch (InputException tooLittle) {
            // The reconstruction itself may be sound, so a training set that cannot spare 40 % does not end the
            // workflow.
            obstacle = tooLittle.getMessage().strip();
        }
        Table rows = table.build();
        return new KnownChange(rows, ChangeScores.of(rows, obstacle, monitor));
    }

    private List<Object[]> split(
            int split, BiFunction<Fields, Monitor, KnownChange.Mapper> fieldModel, Monitor monitor) {
        RandomStream random =
                RandomStream.of(settings.seed()).child("known change").child(split);
        Fold fold = TrainingFolds.blocks(places, BLOCK_DEGREES).shuffled(random).first(WITHHELD);
        List<List<Host>> hosts = IntStream.range(0, changes.size())
                .mapToObj(k -> hosts(fold, changes.get(k), random.child(k)))
                .toList();
        int[] possible = IntStream.range(0, changes.size())
                .filter(k -> hosts.get(k).size() >= FEWEST_HOSTS)
                .toArray();
        if (possible.length == 0) {
            return List.of();
        }
        Monitor mute = new FindingMonitor(monitor.part(0, 0.4)) {
            @Override
            public void raise(Finding ofTheTestAlone) {}
        };
        TransferModel refitted = model.refit(modern.where(fold.keeps()), mute);
        KnownChange.Mapper mapper = fieldModel.apply(
                Fields.of(
                        grid,
                        variables.stream()
                                .map(variable -> variable.uninformed(random))
                                .toList()),
                mute);
        return Parallel.map(possible.length, monitor.part(0.4, 1), "Mapping known changes", i -> {
                    int k = possible[i];
                    Posterior map = mapper.map(
                            refitted,
                            fossils(hosts.get(k)),
                            random.child("maps").child(k).nextSeed(),
                            monitor.quiet());
                    int[] cells = hosts.get(k).stream()
                            .mapToInt(Host::cell)
                            .distinct()
                            .toArray();
                    return IntStream.range(0, variables.size())
                            .mapToObj(v -> ChangeScores.row(
                                    split + 1, variables.get(v), changes.get(k)[v], map.draws(), cells));
                })
                .stream()
                .flatMap(rows -> rows)
                .toList();
    }

    /** The rows are those of the host, and of the withheld sample that it is given. */
    private record Host(int row, int cell, int sample) {}

    private List<Host> hosts(Fold fold, double[] change, RandomStream random) {
        int[] taken = new int[grid.cells()];
        List<Host> hosts = new ArrayList<>();
        for (int row : random.permutation(places.size())) {
            Place place = places.get(row);
            int cell = place.isLocated() ? grid.locate(place.lat(), place.lon()).orElse(-1) : -1;
            if (fold.keeps().test(row)
                    && cell >= 0
                    && taken[cell] < HOSTS_IN_A_CELL
                    && variables.stream().allMatch(variable -> variable.has(cell))) {
                IntStream matching = Arrays.stream(fold.scored());
                for (int v = 0; v < change.length; v++) {
                    int own = v;
                    matching = matching.filter(other -> variables.get(own).matches(other, row, change[own]));
                }
                int[] candidates = matching.toArray();
                if (candidates.length > 0) {
                    hosts.add(new Host(row, cell, candidates[random.index(candidates.length)]));
                    taken[cell]++;
                }
            }
        }
        return hosts;
    }

    /** The withheld samples' taxa, at the hosts' places. */
    private Table fossils(List<Host> hosts) {
        Table sites = modern.rows(hosts.stream().mapToInt(Host::row).toArray());
        Table samples = modern.rows(hosts.stream().mapToInt(Host::sample).toArray());
        return new Table(Stream.concat(
                        Stream.of(Role.LAT, Role.LON, Role.ELEVATION).flatMap(role -> role.find(sites).stream()),
                        Assemblages.taxonColumns(modern.spec(), model.variables()).stream()
                                .map(samples::column))
                .toList());
    }
}
