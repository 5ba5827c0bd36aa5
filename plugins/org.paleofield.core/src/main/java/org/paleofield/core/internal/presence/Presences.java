package org.paleofield.core.internal.presence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.ClimateColumns;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.ResponseSettings;

/**
 * The modern calibration as presence and absence.
 *
 * @param climate by sample and then variable
 * @param present by sample, the taxa that are present
 */
public record Presences(
        List<String> variables,
        List<String> units,
        List<String> taxa,
        double[] lats,
        double[] lons,
        double[][] climate,
        List<BitSet> present)
        implements Storable {

    private static final int FEWEST_SAMPLES = 10;
    /** Keeps a share that equals the threshold absent, however counts or percentages happen to round. */
    private static final double ROUNDING = 1 + 1e-9;

    public static Presences read(Table modern, ResponseSettings settings, Monitor monitor) {
        List<Column> columns = ClimateColumns.joint(modern.spec(), settings.variables()).stream()
                .map(modern::column)
                .toList();
        Role.LAT.require(modern);
        Role.LON.require(modern);
        Assemblages all = Assemblages.read(modern, settings.variables(), monitor);
        IntPredicate complete = s -> all.places().get(s).isLocated()
                && columns.stream()
                        .allMatch(column -> Double.isFinite(
                                column.number(all.places().get(s).row())));
        Assemblages samples = all.where(complete);
        if (samples.size() < all.size()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + (all.size() - samples.size()) + " of " + all.size()
                            + " modern samples, which lack a climate value or a coordinate: "
                            + Text.list(all.where(complete.negate()).places().stream()
                                    .map(Place::sample)
                                    .toList()) + ".",
                    "Fill them in, if they are known."));
        }
        if (samples.size() < FEWEST_SAMPLES) {
            throw new InputException(
                    "There are " + samples.size() + " usable modern samples.",
                    "Give at least " + FEWEST_SAMPLES + ", and preferably hundreds.");
        }
        List<String> taxa = commonTaxa(samples, settings, monitor);
        var presences = new Presences(
                columns.stream().map(column -> Text.key(column.name())).toList(),
                columns.stream()
                        .map(column -> column.unit().isEmpty()
                                ? ClimateVariable.find(column.name())
                                        .map(ClimateVariable::unit)
                                        .orElse("")
                                : column.unit())
                        .toList(),
                taxa,
                samples.places().stream().mapToDouble(Place::lat).toArray(),
                samples.places().stream().mapToDouble(Place::lon).toArray(),
                samples.places().stream()
                        .map(place -> columns.stream()
                                .mapToDouble(column -> column.number(place.row()))
                                .toArray())
                        .toArray(double[][]::new),
                detect(samples, taxa, settings));
        for (int v = 0; v < columns.size(); v++) {
            PhysicalRange.require(
                    presences.variables.get(v),
                    presences.units.get(v),
                    presences.values(v),
                    s -> "the training set's " + samples.places().get(s).name());
        }
        ClimateColumns.requireSeasonsInOrder(presences.variables, presences::values);
        return presences;
    }

    /** For each sample, which of the given taxa are present. A table of zeros and ones is taken as it stands. */
    static List<BitSet> detect(Assemblages samples, List<String> taxa, ResponseSettings settings) {
        boolean binary = IntStream.range(0, samples.size())
                .allMatch(s -> IntStream.range(0, samples.taxa().size())
                        .allMatch(t -> samples.amount(s, t) == 0 || samples.amount(s, t) == 1));
        int[] columns = taxa.stream().mapToInt(samples::indexOf).toArray();
        double[] thresholds = taxa.stream()
                .mapToDouble(taxon -> binary ? 0 : ROUNDING * settings.thresholdOf(taxon))
                .toArray();
        return IntStream.range(0, samples.size())
                .mapToObj(s -> {
                    double[] shares = samples.proportions(s);
                    var present = new BitSet();
                    IntStream.range(0, columns.length)
                            .filter(t -> columns[t] >= 0 && shares[columns[t]] > thresholds[t])
                            .forEach(present::set);
                    return present;
                })
                .toList();
    }

    private static List<String> commonTaxa(Assemblages samples, ResponseSettings settings, Monitor monitor) {
        List<String> unknown = settings.taxonThresholds().keySet().stream()
                .filter(taxon -> samples.indexOf(taxon) < 0)
                .toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "There is a threshold for " + Text.list(unknown) + ", but no such taxon in the modern table.",
                    "Correct the name, or remove it.");
        }
        int[] counts = new int[samples.taxa().size()];
        detect(samples, samples.taxa(), settings)
                .forEach(present -> present.stream().forEach(t -> counts[t]++));
        Map<Boolean, List<String>> split = samples.taxa().stream()
                .collect(Collectors.partitioningBy(taxon -> counts[samples.indexOf(taxon)] >= settings.minPresences()));
        List<String> common = split.getOrDefault(true, List.of());
        List<String> rare = split.getOrDefault(false, List.of());
        if (common.isEmpty()) {
            throw new InputException(
                    "No taxon is present in " + settings.minPresences() + " modern samples; the most is "
                            + Arrays.stream(counts).max().orElse(0) + ".",
                    "Lower the setting 'min_presences', or give more samples.");
        }
        if (!rare.isEmpty()) {
            monitor.raise(Finding.note(
                    "rare-taxa",
                    "Left out " + rare.size() + " of " + counts.length + " taxa, which are present in fewer than "
                            + settings.minPresences() + " modern samples: " + Text.list(rare) + "."));
        }
        return common;
    }

    public int size() {
        return climate.length;
    }

    public double[] values(int variable) {
        return Arrays.stream(climate).mapToDouble(sample -> sample[variable]).toArray();
    }

    public Presences only(int variable) {
        return new Presences(
                List.of(variables.get(variable)),
                List.of(units.get(variable)),
                taxa,
                lats,
                lons,
                Arrays.stream(climate)
                        .map(sample -> new double[] {sample[variable]})
                        .toArray(double[][]::new),
                present);
    }

    public Presences where(IntPredicate keep) {
        int[] kept = IntStream.range(0, size()).filter(keep).toArray();
        return new Presences(
                variables,
                units,
                taxa,
                Sorting.gather(lats, kept),
                Sorting.gather(lons, kept),
                Arrays.stream(kept).mapToObj(s -> climate[s]).toArray(double[][]::new),
                Arrays.stream(kept).mapToObj(present::get).toList());
    }

    @Override
    public Parts toParts() {
        return Parts.of("presences", 1)
                .withTexts("variables", variables)
                .withTexts("units", units)
                .withTexts("taxa", taxa)
                .with("lats", lats)
                .with("lons", lons)
                .with("climate", Vectors.concat(climate))
                .with("present", pack(present, taxa.size()));
    }

    public static Presences fromParts(Parts parts) {
        List<String> taxa = parts.expect("presences", 1).texts("taxa");
        int count = parts.numbers("lats").length;
        return new Presences(
                parts.texts("variables"),
                parts.texts("units"),
                taxa,
                parts.numbers("lats"),
                parts.numbers("lons"),
                Vectors.split(parts.numbers("climate"), count),
                unpack(parts.bytes("present"), count, taxa.size()));
    }

    /** The stored form of presences: one bit for each sample and taxon. */
    public static byte[] pack(List<BitSet> present, int taxa) {
        var bits = new BitSet();
        IntStream.range(0, present.size()).forEach(s -> present.get(s).stream().forEach(t -> bits.set(s * taxa + t)));
        return bits.toByteArray();
    }

    public static List<BitSet> unpack(byte[] packed, int samples, int taxa) {
        BitSet bits = BitSet.valueOf(packed);
        return IntStream.range(0, samples)
                .mapToObj(s -> bits.get(s * taxa, (s + 1) * taxa))
                .toList();
    }
}
