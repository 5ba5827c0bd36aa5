package org.paleofield.core.transfer.internal.forward;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.ClimateColumns;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.assemblage.WithheldEstimates;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Elevations;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.AssemblageSettings;

/**
 * Modern assemblages with the values of one to three variables at each.
 *
 * @param samples with the first variable's values
 * @param values by variable and then sample, in the variables' units
 * @param elevations in metres; NaN where not given
 */
record JointTraining(
        TrainingSet samples,
        List<String> variables,
        List<String> units,
        List<VariableScale> scales,
        double[][] values,
        double[] elevations)
        implements Storable {
    /** For each coefficient of a score's regression on the climate. */
    private static final int SAMPLES_PER_TERM = 10;

    private static final int FEWEST_BLOCKS = 5;
    private static final double LARGEST_BLOCK = 0.6;

    /** A variable must have this share of its variance to itself. */
    private static final double DISTINCT = 1e-4;

    private static final Set<String> AMOUNTS = Set.of("gdd0", "gdd5", "mi");

    static JointTraining read(Table modern, AssemblageSettings settings, Monitor monitor) {
        List<String> columns = ClimateColumns.joint(modern.spec(), settings.variables());
        List<TrainingSet> each = TrainingSet.read(modern, columns, monitor);
        TrainingSet first = each.get(0);
        TrainingSet samples = first.where(i -> columns.stream()
                .allMatch(name -> Double.isFinite(
                        modern.column(name).number(first.places().get(i).row()))));
        List<String> variables = columns.stream().map(Text::key).toList();
        if (!variables.containsAll(settings.scales().keySet())) {
            throw new InputException(
                    "There are scales for " + Text.list(settings.scales().keySet()) + ", and the variables are "
                            + Text.list(variables) + ".",
                    "Correct the names in the setting 'scales'.");
        }
        var training = new JointTraining(
                samples,
                variables,
                each.stream().map(TrainingSet::unit).toList(),
                each.stream()
                        .map(set -> settings.scales().getOrDefault(Text.key(set.variable()), usualScale(set)))
                        .toList(),
                columns.stream()
                        .map(modern::column)
                        .map(column -> samples.places().stream()
                                .mapToDouble(place -> column.number(place.row()))
                                .toArray())
                        .toArray(double[][]::new),
                elevations(modern, samples.places()));
        training.requireUsable();
        return training;
    }

    static double[] elevations(Table table, List<Place> places) {
        Optional<Column> column = Role.ELEVATION.find(table);
        return places.stream()
                .mapToDouble(place ->
                        column.map(heights -> heights.number(place.row())).orElse(Double.NaN))
                .map(Elevations::ofLand)
                .toArray();
    }

    /** On real precipitation, roots gave errors of a more even size than logarithms, and they allow a zero. */
    private static VariableScale usualScale(TrainingSet set) {
        boolean amount = AMOUNTS.contains(set.variable())
                || Units.conversion(set.unit(), Units.MM_PER_YEAR).isPresent();
        return amount ? VariableScale.ROOT : VariableScale.LINEAR;
    }

    private void requireUsable() {
        int fewest = SAMPLES_PER_TERM * (variables.size() + 1);
        if (size() < fewest) {
            throw new InputException(
                    "The training set is too small: it has " + size() + " usable samples of " + Text.list(variables)
                            + ".",
                    "Give at least " + fewest + ", and preferably hundreds.");
        }
        for (int v = 0; v < variables.size(); v++) {
            VariableScale scale = scales.get(v);
            double[] own = values[v];
            List<String> wrong = IntStream.range(0, size())
                    .filter(i -> !scale.admits(own[i]))
                    .mapToObj(
                            i -> Text.number(own[i]) + " in " + places().get(i).name())
                    .toList();
            if (!wrong.isEmpty()) {
                throw new InputException(
                        "The training set's " + variables.get(v) + " has values with no " + Text.key(scale.name())
                                + ": " + Text.list(wrong) + ".",
                        "Correct them, leave a code for a missing value empty, or choose another scale in the setting 'scales'.");
            }
        }
        ClimateColumns.requireSeasonsInOrder(variables, v -> values[v]);
        Covariance spread = ForwardRegression.covariance(climate());
        DMatrixRMaj correlations =
                Matrices.of(spread.size(), spread.size(), (a, b) -> spread.get(a, b) / (spread.sd(a) * spread.sd(b)));
        if (!(CommonOps_DDRM.det(correlations) > DISTINCT)) {
            throw new InputException(
                    "In the training set, one of " + Text.list(variables)
                            + " has no spread of its own: it is constant, or follows from the others.",
                    "Leave one out in the setting 'variables'.");
        }
    }

    /** The groups of samples that are withheld together, of which there must be enough. */
    Splitter blocks(double degrees, Monitor monitor) {
        Splitter blocks = TrainingFolds.blocks(places(), degrees);
        int largest = blocks.each().stream()
                .mapToInt(block -> block.scored().length)
                .max()
                .orElseThrow();
        boolean spatial = degrees > 0 && places().stream().anyMatch(Place::isLocated);
        if (blocks.units() < FEWEST_BLOCKS || largest > LARGEST_BLOCK * size()) {
            throw new InputException(
                    "The training set is too clustered to be tested on withheld samples: it lies in "
                            + (spatial
                                    ? Text.count(blocks.units(), "block", "blocks") + " of " + Text.number(degrees)
                                            + " degrees"
                                    : Text.count(blocks.units(), "site", "sites"))
                            + ", of which the largest has " + largest + " of its " + size() + " samples.",
                    spatial
                            ? "Give samples from a wider region, or make the setting 'block_size' smaller."
                            : "Give samples from at least " + FEWEST_BLOCKS + " sites, and check the sites' names.");
        }
        long unlocated = places().stream().filter(place -> !place.isLocated()).count();
        if (degrees > 0 && unlocated > 0) {
            monitor.raise(Finding.note(
                    "no-blocks",
                    unlocated + " of " + size()
                            + " training samples have no coordinates, so they are withheld by site and not by block."
                            + " If they have close neighbours, the errors are understated."));
        }
        return blocks;
    }

    int size() {
        return samples.size();
    }

    List<Place> places() {
        return samples.places();
    }

    /** By sample and variable, on the variables' scales. */
    DMatrixRMaj climate() {
        return Matrices.of(size(), variables.size(), (i, v) -> scales.get(v).apply(values[v][i]));
    }

    /** One variable's training set, on its scale. */
    TrainingSet scaled(int variable) {
        return samples.with(
                variables.get(variable),
                "",
                Arrays.stream(values[variable]).map(scales.get(variable)::apply).toArray());
    }

    /** One variable of estimates that are by sample and variable, back in its unit. */
    double[] unscaled(DMatrixRMaj estimates, int variable) {
        return Arrays.stream(Matrices.column(estimates, variable))
                .map(scales.get(variable)::invert)
                .toArray();
    }

    WithheldEstimates beside(DMatrixRMaj estimates, int variable) {
        return new WithheldEstimates(
                variables.get(variable), units.get(variable), values[variable], unscaled(estimates, variable));
    }

    Table table() {
        return new Table(Stream.concat(
                        IntStream.range(0, variables.size()).mapToObj(v -> Column.ofNumbers(variables.get(v), values[v])
                                .withUnit(units.get(v))),
                        IntStream.range(0, samples.taxa().size())
                                .mapToObj(t ->
                                        Column.ofNumbers(samples.taxa().get(t), Matrices.column(samples.shares(), t))))
                .toList());
    }

    @Override
    public Parts toParts() {
        return Parts.of("joint-training", 1)
                .with("samples", samples)
                .withTexts("variables", variables)
                .withTexts("units", units)
                .withTexts("scales", scales.stream().map(Enum::name).toList())
                .with("values", Vectors.concat(values))
                .with("elevations", elevations);
    }

    static JointTraining fromParts(Parts parts) {
        List<String> variables = parts.expect("joint-training", 1).texts("variables");
        return new JointTraining(
                TrainingSet.fromParts(parts.child("samples")),
                variables,
                parts.texts("units"),
                parts.texts("scales").stream().map(VariableScale::valueOf).toList(),
                Vectors.split(parts.numbers("values"), variables.size()),
                parts.numbers("elevations"));
    }
}
