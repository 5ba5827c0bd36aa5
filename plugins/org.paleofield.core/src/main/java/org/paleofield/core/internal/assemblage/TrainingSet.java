package org.paleofield.core.internal.assemblage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;

/**
 * Modern assemblages with the value of one variable at each. Every taxon occurs in some sample.
 *
 * @param shares by sample and taxon, as {@link Shares#of} gives them
 */
public record TrainingSet(
        String variable, String unit, List<Place> places, double[] values, List<String> taxa, DMatrixRMaj shares)
        implements Storable {
    public static final int FEWEST_SAMPLES = 5;

    /** The chosen columns, or else all that have a climate variable's name. */
    public static List<String> variables(TableSpec spec, List<String> chosen) {
        List<String> variables = chosen.isEmpty() ? Assemblages.climateColumns(spec) : chosen;
        if (variables.isEmpty()) {
            throw new InputException(
                    "No column of the training set has a climate variable's name, such as mat, tjul or ph.",
                    "Choose the variable in the node's settings.");
        }
        return variables.stream().distinct().toList();
    }

    /** One training set for each variable. Samples without its value are left out and reported. */
    public static List<TrainingSet> read(Table modern, List<String> chosen, Monitor monitor) {
        List<String> variables = variables(modern.spec(), chosen);
        Assemblages samples = Assemblages.read(modern, variables, monitor);
        DMatrixRMaj shares = Shares.of(samples);
        return variables.stream()
                .map(variable -> read(modern.column(variable), samples, shares, monitor))
                .toList();
    }

    private static TrainingSet read(Column column, Assemblages samples, DMatrixRMaj shares, Monitor monitor) {
        Optional<ClimateVariable> known = ClimateVariable.find(column.name());
        String name = known.map(ClimateVariable::name).orElse(column.name());
        String unit = column.unit().isEmpty() ? known.map(ClimateVariable::unit).orElse("") : column.unit();
        double[] values = samples.places().stream()
                .mapToDouble(place -> column.number(place.row()))
                .toArray();
        List<Integer> missing = IntStream.range(0, values.length)
                .filter(i -> !Double.isFinite(values[i]))
                .mapToObj(i -> samples.places().get(i).row() + 1)
                .toList();
        if (!missing.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(missing.size(), "training sample", "training samples")
                            + " without a value of " + name + ", in rows " + Text.list(missing) + ".",
                    "Fill them in, if they are known."));
        }
        PhysicalRange.require(
                name,
                unit,
                values,
                i -> "the training set's " + samples.places().get(i).name());
        return new TrainingSet(name, unit, samples.places(), values, samples.taxa(), shares)
                .where(i -> Double.isFinite(values[i]));
    }

    /** Some of the samples, and the taxa that occur in them. */
    public TrainingSet where(IntPredicate keep) {
        int[] rows = IntStream.range(0, size()).filter(keep).toArray();
        double[] kept = Sorting.gather(values, rows);
        if (rows.length < FEWEST_SAMPLES || !(Moments.variance(kept) > 0)) {
            throw new InputException(
                    "There " + (rows.length == 1 ? "is " : "are ")
                            + Text.count(rows.length, "training sample", "training samples") + " of " + variable
                            + (rows.length < FEWEST_SAMPLES ? "." : ", all with the same value."),
                    "Give at least " + FEWEST_SAMPLES + " that span the values to be reconstructed.");
        }
        int[] present = IntStream.range(0, taxa.size())
                .filter(j -> Arrays.stream(rows).anyMatch(i -> shares.get(i, j) > 0))
                .toArray();
        return new TrainingSet(
                variable,
                unit,
                Arrays.stream(rows).mapToObj(places::get).toList(),
                kept,
                Arrays.stream(present).mapToObj(taxa::get).toList(),
                Matrices.of(rows.length, present.length, (i, j) -> shares.get(rows[i], present[j])));
    }

    /** The same samples with the values of another variable, or on another scale. */
    public TrainingSet with(String otherVariable, String otherUnit, double[] otherValues) {
        return new TrainingSet(otherVariable, otherUnit, places, otherValues, taxa, shares);
    }

    public int size() {
        return values.length;
    }

    public double mean() {
        return Moments.mean(values);
    }

    public double sd() {
        return Math.sqrt(Moments.variance(values));
    }

    public double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** Throws unless every sample has coordinates. The purpose starts a sentence; the remedy ends one. */
    public void requireLocations(String purpose, String otherRemedy) {
        List<Integer> rows = places.stream()
                .filter(place -> !place.isLocated())
                .map(place -> place.row() + 1)
                .toList();
        if (!rows.isEmpty()) {
            throw new InputException(
                    purpose + " needs the coordinates of every training sample, and rows " + Text.list(rows)
                            + " have none.",
                    "Fill the columns lat and lon, or " + otherRemedy + ".");
        }
    }

    @Override
    public Parts toParts() {
        return Parts.of("calibration-set", 1)
                .with("variable", variable)
                .with("unit", unit)
                .with("rows", places.stream().mapToInt(Place::row).toArray())
                .withTexts("sites", places.stream().map(Place::site).toList())
                .withTexts("samples", places.stream().map(Place::sample).toList())
                .with("lats", places.stream().mapToDouble(Place::lat).toArray())
                .with("lons", places.stream().mapToDouble(Place::lon).toArray())
                .with("values", values)
                .withTexts("taxa", taxa)
                .with("shares", shares.data);
    }

    public static TrainingSet fromParts(Parts parts) {
        int[] rows = parts.expect("calibration-set", 1).integers("rows");
        List<String> sites = parts.texts("sites");
        List<String> samples = parts.texts("samples");
        double[] lats = parts.numbers("lats");
        double[] lons = parts.numbers("lons");
        List<String> taxa = parts.texts("taxa");
        return new TrainingSet(
                parts.text("variable"),
                parts.text("unit"),
                IntStream.range(0, rows.length)
                        .mapToObj(i -> new Place(rows[i], sites.get(i), samples.get(i), lats[i], lons[i], Double.NaN))
                        .toList(),
                parts.numbers("values"),
                taxa,
                DMatrixRMaj.wrap(rows.length, taxa.size(), parts.numbers("shares")));
    }
}
