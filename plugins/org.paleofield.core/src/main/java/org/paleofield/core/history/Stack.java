package org.paleofield.core.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.history.internal.Alignment;
import org.paleofield.core.history.internal.Curve;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.regional.Box;

/**
 * The mean change through time of many records. Records are aligned and averaged within bands of latitude, where those of a
 * cell count as one; the bands are then aligned and averaged by area. Each draw takes other ages, other errors, and other
 * weights for the cells (Rubin's Bayesian bootstrap), which stand for the places that have no record.
 *
 * @param table in the columns {@link #TABLE}; it has no rows if no record has two ages
 * @param referenceFrom with referenceTo, the first and last step of the period whose mean is zero
 */
public record Stack(Table table, int records, double referenceFrom, double referenceTo) {
    public static final TableSpec TABLE = TableSpec.of(
            ColumnSpec.number("age_bp"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("mean"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q50"),
            ColumnSpec.number("q95"),
            ColumnSpec.text("unit"),
            ColumnSpec.integer("records"));

    private static final double BAND_DEGREES = 30;
    private static final double CELL_DEGREES = 5;

    /** The precision is 1 for a record of typical noise, at most 2, and less for a noisier one. */
    private record Member(StackedRecord record, int[] steps, double precision) {
        int band() {
            return (int) Math.min(180 / BAND_DEGREES - 1, (record.place().lat() + 90) / BAND_DEGREES);
        }

        Object cell() {
            return Splitter.block(record.place().lat(), record.place().lon(), CELL_DEGREES, CELL_DEGREES);
        }
    }

    /** Records of one band that overlap in time, with the area that they stand for. */
    private record Band(List<Member> members, Splitter cells, Alignment alignment, int[] steps, double area) {}

    public static void requireColumns(TableSpec spec) {
        Stream.of(Role.LAT, Role.LON, Role.AGE, Role.VALUE).forEach(role -> role.require(spec));
    }

    /** From site, lat, lon, age_bp and value, and where given record, sd, age_sd and the columns of shared errors. */
    public static Stack of(Table values, Optional<Table> ageModels, StackSettings settings, Monitor monitor) {
        String variable = only(values, Role.VARIABLE, "value");
        String unit = only(values, Role.UNIT, Role.VALUE.require(values).unit());
        List<StackedRecord> records = StackedRecord.read(values, ageModels.map(AgeModels::of), settings, monitor);
        if (records.isEmpty()) {
            monitor.raise(Finding.note("no-stack", "No record has coordinates and two ages, so there is no stack."));
            return new Stack(Table.builder(TABLE).build(), 0, Double.NaN, Double.NaN);
        }
        List<String> undated = records.stream()
                .filter(each -> !each.dating().hasEnsemble())
                .map(StackedRecord::name)
                .toList();
        if (ageModels.isPresent() && !undated.isEmpty()) {
            monitor.raise(Finding.warning(
                    "no-age-models",
                    "These records have no age models, so age_sd or the assumed error of age is used: "
                            + Text.list(undated) + ".",
                    "Give their sites the same names in both tables."));
        }
        Steps steps = Steps.of(
                records.stream().map(StackedRecord::ages).toList(),
                settings.youngest(),
                settings.oldest(),
                settings.step());
        List<Member> members = overlapping(records, steps, settings, monitor);
        List<Band> bands = bands(members, steps, settings.region());
        var whole = new Alignment(bands.stream().map(Band::steps).toList(), steps.count());
        int[] covered = whole.covered();
        int[] reference = reference(covered, steps, settings);
        List<double[]> draws = Parallel.map(settings.draws(), monitor, "Stacking", d -> {
            double[] history = draw(d, bands, whole, steps, settings);
            double zero = Moments.mean(Sorting.gather(history, reference));
            return Arrays.stream(history).map(value -> value - zero).toArray();
        });
        int[] counts = new int[steps.count()];
        members.forEach(member -> Arrays.stream(member.steps).forEach(step -> counts[step]++));
        Table.Builder table = Table.builder(TABLE);
        for (int step : covered) {
            double[] sorted = Sorting.sorted(
                    draws.stream().mapToDouble(history -> history[step]).toArray());
            table.add(
                    steps.age(step),
                    variable,
                    Moments.mean(sorted),
                    Math.sqrt(Moments.variance(sorted)),
                    Sorting.quantile(sorted, 0.05),
                    Sorting.quantile(sorted, 0.5),
                    Sorting.quantile(sorted, 0.95),
                    unit,
                    counts[step]);
        }
        return new Stack(
                table.build(), members.size(), steps.age(reference[0]), steps.age(reference[reference.length - 1]));
    }

    private static double[] draw(int draw, List<Band> bands, Alignment whole, Steps steps, StackSettings settings) {
        RandomStream random = RandomStream.of(settings.seed()).child(draw);
        Map<String, Double> sources = new HashMap<>();
        double[][] histories = new double[bands.size()][];
        double[] areas = new double[bands.size()];
        for (int b = 0; b < areas.length; b++) {
            Band band = bands.get(b);
            double[] cells = new double[band.cells.units()];
            Arrays.setAll(cells, cell -> random.gamma(1));
            double[] crowds = new double[cells.length];
            double[][] values = new double[band.members.size()][];
            for (int m = 0; m < values.length; m++) {
                Member member = band.members.get(m);
                crowds[band.cells.unitOf(m)]++;
                Curve curve = member.record.draw(
                        draw,
                        source -> sources.computeIfAbsent(source, any -> random.normal()),
                        settings.persistence(),
                        random);
                values[m] = Arrays.stream(member.steps)
                        .mapToDouble(step -> curve.mean(steps.age(step), steps.width()))
                        .toArray();
            }
            double[] weights = new double[values.length];
            Arrays.setAll(
                    weights,
                    m -> band.members.get(m).precision * cells[band.cells.unitOf(m)] / crowds[band.cells.unitOf(m)]);
            histories[b] = Sorting.gather(band.alignment.history(values, weights), band.steps);
            // A band with one or two cells is mostly noise, so it yields part of its area to the others.
            areas[b] = band.area * Arrays.stream(weights).sum() / (cells.length + 1);
        }
        return whole.history(histories, areas);
    }

    /** The largest set of records that overlap within the steps. */
    private static List<Member> overlapping(
            List<StackedRecord> records, Steps steps, StackSettings settings, Monitor monitor) {
        double typical = Sorting.median(
                records.stream().mapToDouble(StackedRecord::noiseVariance).toArray());
        List<Member> within = records.stream()
                .map(record -> new Member(
                        record,
                        steps.coveredBy(record.ages(), settings.longestGap()),
                        typical > 0 ? 2 * typical / (typical + record.noiseVariance()) : 1))
                .filter(member -> member.steps.length > 1)
                .toList();
        List<Member> kept = linked(within).stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow(() -> new InputException(
                        "No record spans two steps of the stack.", "Check its ages, or shorten the step."));
        Set<String> names = kept.stream().map(member -> member.record.name()).collect(Collectors.toSet());
        List<String> lost = records.stream()
                .map(StackedRecord::name)
                .filter(name -> !names.contains(name))
                .toList();
        if (!lost.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out of the stack, as they span under two of its steps or overlap none of its records: "
                            + Text.list(lost) + ".",
                    "To include them, change the stack's ages or its step."));
        }
        return kept;
    }

    private static List<List<Member>> linked(List<Member> members) {
        return Alignment.linked(members.stream().map(Member::steps).toList()).stream()
                .map(set -> Arrays.stream(set).mapToObj(members::get).toList())
                .toList();
    }

    private static List<Band> bands(List<Member> members, Steps steps, Box region) {
        List<Band> bands = new ArrayList<>();
        members.stream()
                .collect(Collectors.groupingBy(Member::band, TreeMap::new, Collectors.toList()))
                .forEach((band, own) -> {
                    double south = Math.max(region.south(), band * BAND_DEGREES - 90);
                    // A record on the region's edge may be alone in a band that has no area within it.
                    double north = Math.max(south + 0.01, Math.min(region.north(), (band + 1) * BAND_DEGREES - 90));
                    for (List<Member> set : linked(own)) {
                        var alignment =
                                new Alignment(set.stream().map(Member::steps).toList(), steps.count());
                        bands.add(new Band(
                                set,
                                Splitter.by(set.size(), m -> set.get(m).cell()),
                                alignment,
                                alignment.covered(),
                                Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south))));
                    }
                });
        return bands;
    }

    private static int[] reference(int[] covered, Steps steps, StackSettings settings) {
        if (settings.referenceFrom().isEmpty() && settings.referenceTo().isEmpty()) {
            return Arrays.copyOf(covered, (covered.length + 9) / 10);
        }
        int[] chosen = Arrays.stream(covered)
                .filter(step -> steps.age(step) >= settings.referenceFrom().orElse(Double.NEGATIVE_INFINITY)
                        && steps.age(step) <= settings.referenceTo().orElse(Double.POSITIVE_INFINITY))
                .toArray();
        if (chosen.length == 0) {
            throw new InputException(
                    "The reference period holds no step of the stack, which runs from "
                            + Text.number(steps.age(covered[0])) + " to "
                            + Text.number(steps.age(covered[covered.length - 1])) + " years BP.",
                    "Choose a period within it, with the younger age first.");
        }
        return chosen;
    }

    private static String only(Table values, Role role, String otherwise) {
        List<String> found = role.find(values).stream()
                .flatMap(column -> column.texts().stream())
                .filter(text -> !text.isBlank())
                .map(role == Role.UNIT ? Units::standard : Text::key)
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw new InputException(
                    "The records differ in their " + role.column() + " (" + Text.list(found)
                            + "), so they cannot be averaged.",
                    "Keep one, with a filter such as " + role.column() + "=" + found.get(0) + " in Load Proxies.");
        }
        return found.isEmpty() ? otherwise : found.get(0);
    }
}
