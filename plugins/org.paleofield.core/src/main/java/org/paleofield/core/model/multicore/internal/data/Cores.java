package org.paleofield.core.model.multicore.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.AnalogueQuality;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.check.Copies;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;

/** Reads and checks the cores of a table of fossil samples. */
public final class Cores {
    /** Ages are rounded to this many parts of a year, so that arithmetic noise does not split a tie. */
    private static final double AGE_RESOLUTION = 1000;

    private Cores() {}

    /** The column that holds each core's modern value. */
    public static Optional<String> modernColumn(TableSpec fossil, String variable) {
        String wanted = Text.key("modern_" + variable).replace(' ', '_');
        return fossil.names().stream()
                .filter(name -> Text.key(name).replace(' ', '_').equals(wanted))
                .findFirst();
    }

    public static List<Core> read(Table fossil, TrainingSet training, Monitor monitor) {
        Role.AGE.require(fossil);
        Column modern = fossil.column(modernColumn(fossil.spec(), training.variable())
                .orElseThrow(() -> new InputException(
                        "The cores have no column 'modern_" + training.variable() + "'.",
                        "Add it, with today's value at each core: the histories start from there.")));
        Table named = FossilSamples.named(fossil);
        Role.SITE.find(named).ifPresent(site -> {
            List<Integer> blank = IntStream.range(0, site.size())
                    .filter(row -> site.text(row).isBlank())
                    .mapToObj(row -> row + 1)
                    .toList();
            if (!blank.isEmpty()) {
                throw new InputException(
                        "The fossil samples in rows " + Text.list(blank) + " name no core.",
                        "Fill the column '" + site.name() + "' in every row.");
            }
        });
        Assemblages all = Assemblages.read(named, List.of(modern.name(), training.variable()), monitor);
        Set<Place> dated = Set.copyOf(dated(all.places(), monitor));
        FossilSamples samples =
                FossilSamples.match(all.where(i -> dated.contains(all.places().get(i))), training, monitor);
        monitor.raise(AnalogueQuality.of(training, samples, monitor).finding());
        Units.Conversion conversion = modern.unit().isEmpty() || training.unit().isEmpty()
                ? Units.Conversion.NONE
                : Units.conversion(modern.unit(), training.unit())
                        .orElseThrow(() -> new InputException(
                                "'" + modern.name() + "' is in " + modern.unit() + ", and the training set in "
                                        + training.unit() + ".",
                                "Give both in one unit."));
        List<Core> cores = new ArrayList<>();
        samples.bySite().forEach((name, rows) -> {
            List<Place> places =
                    Arrays.stream(rows).mapToObj(samples.places()::get).toList();
            DMatrixRMaj amounts = samples.shares(rows);
            double[] totals = Matrices.transposeTimes(amounts, Vectors.filled(rows.length, 1));
            cores.add(new Core(
                    name,
                    single(places, "lat", Place::lat),
                    single(places, "lon", Place::lon),
                    conversion.value(single(places, modern.name(), place -> modern.number(place.row()))),
                    places.stream().mapToDouble(place -> rounded(place.age())).toArray(),
                    amounts,
                    IntStream.range(0, totals.length).filter(j -> totals[j] > 0).toArray()));
        });
        PhysicalRange.require(
                training.variable(),
                training.unit(),
                cores.stream().mapToDouble(Core::modern).toArray(),
                c -> modern.name() + " of the core '" + cores.get(c).name() + "'");
        cores.forEach(core -> check(core, training, monitor));
        Copies.report(
                "cores",
                cores.stream().map(Core::name).toList(),
                c -> Vectors.concat(cores.get(c).ages(), cores.get(c).amounts().data),
                monitor);
        return List.copyOf(cores);
    }

    /** Those that have an age. The others are reported. */
    public static List<Place> dated(List<Place> samples, Monitor monitor) {
        return Observations.of(samples, place -> place, "fossil samples").dated().placed(monitor).stream()
                .map(Placed::place)
                .toList();
    }

    public static double rounded(double age) {
        // Adding zero turns -0.0, which sorts apart, into 0.0.
        return Math.rint(age * AGE_RESOLUTION) / AGE_RESOLUTION + 0.0;
    }

    /** The one value that a core's rows give; NaN if they give none. */
    private static double single(List<Place> places, String column, ToDoubleFunction<Place> value) {
        double[] values = places.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length > 0 && values[values.length - 1] - values[0] > 1e-3) {
            throw new InputException(
                    "The rows of the core '" + places.get(0).site() + "' differ in " + column + ", from " + values[0]
                            + " to " + values[values.length - 1] + ".",
                    "Give one value for each core, and each core its own name in the column 'site'.");
        }
        return values.length == 0 ? Double.NaN : values[0];
    }

    private static void check(Core core, TrainingSet training, Monitor monitor) {
        String subject = "The core '" + core.name() + "' ";
        if (Double.isNaN(core.modern())) {
            throw new InputException(
                    subject + "has no modern value.", "Fill the column modern_" + training.variable() + " for it.");
        }
        double beyond = Math.max(training.min() - core.modern(), core.modern() - training.max());
        String outside = subject + "has the modern value " + Text.number(core.modern())
                + ", and the training set spans " + Text.number(training.min()) + " to " + Text.number(training.max())
                + ".";
        if (beyond > training.max() - training.min()) {
            throw new InputException(outside, "Give both in one unit, and use a training set that covers the core.");
        }
        if (beyond > 0) {
            monitor.raise(Finding.warning(
                    "modern-value-outside",
                    outside,
                    "Its history rests on extrapolated responses: use a wider training set if there is one."));
        }
        if (core.counted().length == 1) {
            throw new InputException(
                    subject + "has one taxon of the training set, whose share cannot vary.",
                    "Bring the names together with Harmonize Taxa, or leave the core out.");
        }
        int ties = core.ages().length - core.chronology().length;
        if (ties > 0) {
            monitor.raise(Finding.warning(
                    "tied-ages",
                    subject + "has " + Text.count(ties, "sample", "samples")
                            + " with the age of another. Samples of one age share one value.",
                    "Give each its own age if they differ."));
        }
        if (core.counted().length < training.taxa().size()) {
            monitor.raise(Finding.note(
                    "absent-taxa",
                    subject + "has " + core.counted().length + " of the "
                            + training.taxa().size()
                            + " training taxa; the absence of the others is not used as evidence."));
        }
    }
}
