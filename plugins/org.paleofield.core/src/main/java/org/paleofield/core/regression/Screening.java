package org.paleofield.core.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.proxy.Place;

/** Finds each record's cell, variables and season, and decides whether it is kept. */
final class Screening {
    /** What became of a record. */
    enum Status {
        KEPT("kept"),
        NO_PLACE("no coordinates"),
        NO_CELL("no instrumental cell in reach"),
        SHORT("too little overlap"),
        CONSTANT("constant"),
        UNRELATED("no better than chance");

        final String label;

        Status(String label) {
            this.label = label;
        }
    }

    /** The overlap counts the record's values in the calibration years. */
    record Outcome(AnnualRecord record, Status status, int overlap, Optional<RecordFit> fit) {}

    private final Fields instrumental;
    private final ProxyModelSettings settings;
    private final Map<String, YearlyField> series = new LinkedHashMap<>();

    /** The sets of variables that are tried. */
    private final List<List<String>> forms;

    /** Those with enough years of every variable. */
    private final int[] cells;

    /** The settings' years are those of the fields. */
    Screening(Fields instrumental, ProxyModelSettings settings) {
        this.instrumental = instrumental;
        this.settings = settings;
        forms = forms(instrumental, settings);
        forms.forEach(form -> form.forEach(name -> series.put(name, YearlyField.of(instrumental.get(name)))));
        cells = IntStream.range(0, instrumental.grid().cells())
                .filter(cell -> series.values().stream().allMatch(field -> varies(field, cell)))
                .toArray();
    }

    private boolean varies(YearlyField field, int cell) {
        DoubleSummaryStatistics known = IntStream.range(0, field.times())
                .mapToDouble(time -> field.at(0, time, cell, Season.ANNUAL))
                .filter(Double::isFinite)
                .summaryStatistics();
        return known.getCount() >= settings.leastOverlap() && known.getMax() > known.getMin();
    }

    static List<List<String>> forms(Fields fields, ProxyModelSettings settings) {
        List<Field> timed = fields.variables().stream()
                .filter(field -> YearlyField.timeAxis(field).isPresent())
                .toList();
        Optional<String> moistureGiven = Optional.of(settings.moisture())
                .filter(name -> !name.isBlank())
                .map(name -> fields.get(name).name());
        Optional<String> temperature = settings.temperature().isBlank()
                ? timed.stream()
                        .filter(field -> PhysicalRange.isTemperature(field.name(), field.unit()))
                        .map(Field::name)
                        .findFirst()
                : Optional.of(fields.get(settings.temperature()).name());
        Optional<String> moisture = moistureGiven.or(() -> timed.stream()
                .filter(field -> !PhysicalRange.isTemperature(field.name(), field.unit()))
                .map(Field::name)
                .filter(name -> !temperature.equals(Optional.of(name)))
                .findFirst());
        Optional<List<String>> both = temperature.flatMap(t -> moisture.map(p -> List.of(t, p)));
        Stream<Optional<List<String>>> wanted =
                switch (settings.predictors()) {
                    case TEMPERATURE -> Stream.of(temperature.map(List::of));
                    case MOISTURE -> Stream.of(moisture.map(List::of));
                    case BOTH -> Stream.of(both);
                    case BEST -> Stream.of(temperature.map(List::of), moisture.map(List::of), both);
                };
        List<List<String>> forms = wanted.flatMap(Optional::stream).toList();
        if (forms.isEmpty()) {
            throw new InputException(
                    "The instrumental fields lack a "
                            + (temperature.isEmpty() && settings.predictors() != ProxyModelSettings.Predictors.MOISTURE
                                    ? "temperature"
                                    : "moisture variable")
                            + " with a time axis; they have " + Text.list(fields.names()) + ".",
                    "Load it, name it in the settings, or regress on what there is.");
        }
        return forms;
    }

    /** The record holds only values of the calibration years. */
    Outcome of(AnnualRecord record) {
        if (!record.place().isLocated()) {
            return new Outcome(record, Status.NO_PLACE, record.size(), Optional.empty());
        }
        if (record.size() < settings.leastOverlap()) {
            return new Outcome(record, Status.SHORT, record.size(), Optional.empty());
        }
        if (Moments.variance(record.values()) == 0) {
            return new Outcome(record, Status.CONSTANT, record.size(), Optional.empty());
        }
        OptionalInt cell = nearest(record.place());
        if (cell.isEmpty()) {
            return new Outcome(record, Status.NO_CELL, record.size(), Optional.empty());
        }
        int overlap = (int)
                Arrays.stream(predictor(record, cell.getAsInt(), forms.get(0).get(0), Season.ANNUAL)
                                .values())
                        .filter(Double::isFinite)
                        .count();
        Optional<RecordFit> best = forms.stream()
                .flatMap(form -> inBestSeason(record, cell.getAsInt(), form).stream())
                .min(Comparator.comparingDouble(RecordFit::chance))
                .map(fit -> fit.bestOf(forms.size()));
        Status status = best.filter(fit -> fit.chance() <= settings.level()).isPresent()
                ? Status.KEPT
                : overlap < settings.leastOverlap() ? Status.SHORT : Status.UNRELATED;
        return new Outcome(record, status, best.map(RecordFit::count).orElse(overlap), best);
    }

    /** Each variable of the form may have its own season. */
    private Optional<RecordFit> inBestSeason(AnnualRecord record, int cell, List<String> form) {
        List<List<RecordFit.Predictor>> candidates = List.of(List.of());
        for (String variable : form) {
            List<RecordFit.Predictor> seasons = (settings.seasonal()
                                    && field(variable).isMonthly()
                            ? Stream.of(Season.values())
                            : Stream.of(Season.ANNUAL))
                    .map(season -> predictor(record, cell, variable, season))
                    .toList();
            candidates = candidates.stream()
                    .flatMap(others -> seasons.stream().map(one -> Stream.concat(others.stream(), Stream.of(one))
                            .toList()))
                    .toList();
        }
        int tried = candidates.size();
        return candidates.stream()
                .flatMap(predictors -> RecordFit.of(
                        record,
                        cell,
                        predictors,
                        settings.leastOverlap(),
                        settings.firstYear(),
                        settings.lastYear() - settings.firstYear() + 1)
                        .stream())
                .max(Comparator.comparingDouble(RecordFit::adjusted))
                .map(fit -> fit.bestOf(tried));
    }

    private YearlyField field(String variable) {
        return Objects.requireNonNull(series.get(variable));
    }

    private RecordFit.Predictor predictor(AnnualRecord record, int cell, String variable, Season season) {
        YearlyField field = field(variable);
        double[] values = new double[record.size()];
        for (int i = 0; i < values.length; i++) {
            for (int year = record.firstYear(i); year <= record.lastYear(i); year++) {
                int time = field.timeOf(year);
                values[i] += (time < 0 ? Double.NaN : field.at(0, time, cell, season)) / record.spans()[i];
            }
        }
        return new RecordFit.Predictor(variable, season, values);
    }

    /** The record's own cell if that has values, and else the nearest that has. */
    private OptionalInt nearest(Place place) {
        Grid grid = instrumental.grid();
        OptionalInt own = grid.locate(place.lat(), place.lon());
        if (own.isPresent() && Arrays.binarySearch(cells, own.getAsInt()) >= 0) {
            return own;
        }
        double[] nearness = Arrays.stream(cells)
                .mapToDouble(cell -> -Grid.distanceKm(place.lat(), place.lon(), grid.lat(cell), grid.lon(cell)))
                .toArray();
        int best = Vectors.argMax(nearness);
        return cells.length > 0 && -nearness[best] <= settings.reachKm()
                ? OptionalInt.of(cells[best])
                : OptionalInt.empty();
    }
}
