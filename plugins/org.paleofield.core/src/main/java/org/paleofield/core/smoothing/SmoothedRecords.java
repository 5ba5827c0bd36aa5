package org.paleofield.core.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.ColumnType;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Vectors;

/**
 * Proxy records on common ages.
 *
 * @param values a row for each record and age. The reference age has none, as its anomaly is 0 by definition
 * @param screening a row for each record that was given, with the reason if it was left out
 */
public record SmoothedRecords(Table values, Table screening) {
    public static final TableSpec SCREENING = TableSpec.of(
            ColumnSpec.text("record"),
            ColumnSpec.integer("samples"),
            ColumnSpec.number("youngest_bp"),
            ColumnSpec.number("oldest_bp"),
            ColumnSpec.number("spacing_years"),
            ColumnSpec.text("left_out"));

    private static final String EXTRAPOLATED = "extrapolated_years";

    /** Checks the input's columns, and gives those of the values. */
    public static TableSpec columns(TableSpec input, SmoothingSettings settings) {
        Role given = ProxyRecord.valueRole(input);
        Stream.of(Role.LAT, Role.LON, Role.AGE).forEach(role -> role.require(input));
        String unit = input.find(given.require(input)).orElseThrow().unit();
        TableSpec spec = TableSpec.of(
                ColumnSpec.text(Role.SITE.column()),
                ColumnSpec.number(Role.LAT.column()),
                ColumnSpec.number(Role.LON.column()),
                ColumnSpec.number(Role.AGE.column()),
                new ColumnSpec(
                        (settings.referenceAge().isPresent() ? Role.ANOMALY : given).column(), ColumnType.NUMBER, unit),
                new ColumnSpec(Role.SD.column(), ColumnType.NUMBER, unit),
                ColumnSpec.number(EXTRAPOLATED));
        return spec.plus(Stream.of(Role.VARIABLE, Role.UNIT)
                .filter(role -> role.find(input).isPresent())
                .map(role -> ColumnSpec.text(role.column()))
                .toArray(ColumnSpec[]::new));
    }

    /** Smooths a table with the columns site, lat, lon, age_bp and value, and perhaps variable, unit and sd. */
    public static SmoothedRecords of(Table samples, SmoothingSettings settings, Monitor monitor) {
        TableSpec spec = columns(samples.spec(), settings);
        Table.Builder values = Table.builder(spec);
        Table.Builder screening = Table.builder(SCREENING);
        List<String> leftOut = new ArrayList<>();
        List<ProxyRecord> kept = new ArrayList<>();
        int distant = 0;
        for (ProxyRecord whole : ProxyRecord.read(samples, monitor)) {
            ProxyRecord record = whole.where(settings::uses).orElse(whole);
            distant += whole.ages().length - record.ages().length;
            String fault = screen(record, settings)
                    .or(() -> smooth(record, settings, spec, values, monitor))
                    .orElse("");
            screening.add(
                    record.name(),
                    record.ages().length,
                    record.ages()[0],
                    record.ages()[record.ages().length - 1],
                    record.spacing(),
                    fault);
            if (fault.isEmpty()) {
                kept.add(record);
            } else {
                leftOut.add(record.name() + " (" + fault + ")");
            }
        }
        if (kept.isEmpty()) {
            throw new InputException(
                    "Every record is left out: " + Text.list(leftOut) + ".",
                    "Check that the ages are in years BP, or relax the screening.");
        }
        if (!leftOut.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(leftOut.size(), "record", "records") + ": " + Text.list(leftOut) + ".",
                    "To keep them, relax the screening."));
        }
        settings.referenceAge()
                .ifPresent(reference -> reportExtrapolation(kept, reference, settings.maxSpacing(), monitor));
        warnOfGaps(kept, settings.maxSpacing(), monitor);
        monitor.raise(ResidualChecks.outliers(kept.stream()
                .flatMap(record -> record.residuals(settings.span(), monitor).stream())
                .toList()));
        if (distant > 0) {
            monitor.raise(Finding.note(
                    "beyond-margin",
                    "Did not use " + Text.count(distant, "sample", "samples") + " more than "
                            + Text.number(settings.margin()) + " years beyond the ages."));
        }
        if (Role.AGE_SD.find(samples).isPresent()) {
            monitor.raise(
                    Finding.note(
                            "age-errors-unused",
                            "The stated age errors are not used; they count only as far as they scatter the samples about the curve."));
        }
        return new SmoothedRecords(values.build(), screening.build());
    }

    /** Why the record cannot be used, if so. */
    private static Optional<String> screen(ProxyRecord record, SmoothingSettings settings) {
        if (!settings.uses(record.ages()[0])) {
            return Optional.of("has no sample near the ages");
        }
        if (record.duration() < settings.minDuration()) {
            return Optional.of("covers only " + Text.number(record.duration()) + " years");
        }
        if (record.spacing() > settings.maxSpacing()) {
            return Optional.of("one sample in " + Text.number(record.spacing()) + " years");
        }
        double gap = settings.referenceAge().stream().map(record::beyond).sum();
        return gap > settings.maxExtrapolation()
                ? Optional.of("stops " + Text.number(gap) + " years short of the reference age")
                : Optional.empty();
    }

    /** Adds all of the record's rows, or none and says why. */
    private static Optional<String> smooth(
            ProxyRecord record, SmoothingSettings settings, TableSpec spec, Table.Builder table, Monitor monitor) {
        OptionalDouble reference = settings.referenceAge();
        double[] reach = DoubleStream.concat(Arrays.stream(record.ages()), reference.stream())
                .sorted()
                .toArray();
        double[] ages = Arrays.stream(settings.ages())
                .filter(age -> age >= reach[0]
                        && age <= reach[reach.length - 1]
                        && reference.stream().noneMatch(each -> Math.abs(each - age) < 1e-6))
                .toArray();
        if (ages.length == 0) {
            return Optional.of("covers none of the ages");
        }
        var smoother = new LocalQuadratic(record.ages(), settings.span());
        Optional<double[]> variances = smoother.variances(record.values(), record.sds(), monitor);
        Optional<double[]> baseline = reference.isPresent()
                ? smoother.weights(reference.getAsDouble())
                : Optional.of(new double[record.ages().length]);
        List<double[]> weights = Arrays.stream(ages)
                .mapToObj(smoother::weights)
                .flatMap(Optional::stream)
                .toList();
        if (variances.isEmpty() || baseline.isEmpty() || weights.size() < ages.length) {
            return Optional.of("too few different ages for the span");
        }
        for (int a = 0; a < ages.length; a++) {
            double[] w = weights.get(a);
            Vectors.addScaled(w, -1, baseline.get());
            double variance =
                    Vectors.dot(Arrays.stream(w).map(each -> each * each).toArray(), variances.get());
            List<Object> row = new ArrayList<>(List.of(
                    record.place().site(),
                    record.place().lat(),
                    record.place().lon(),
                    ages[a],
                    Vectors.dot(w, record.values()),
                    Math.sqrt(variance),
                    record.beyond(ages[a])));
            spec.find(Role.VARIABLE.column()).ifPresent(column -> row.add(record.variable()));
            spec.find(Role.UNIT.column()).ifPresent(column -> row.add(record.unit()));
            table.add(row.toArray());
        }
        return Optional.empty();
    }

    /** The middle of such a gap lies further from any sample than the coarsest resolution that is allowed. */
    private static void warnOfGaps(List<ProxyRecord> records, double maxSpacing, Monitor monitor) {
        List<String> bridged = records.stream()
                .filter(record -> record.longestGap() > 2 * maxSpacing)
                .map(record -> record.name() + " (" + Text.number(record.longestGap()) + " years)")
                .toList();
        if (!bridged.isEmpty()) {
            monitor.raise(Finding.warning(
                    "bridged-gap",
                    "Bridged a long gap in " + Text.count(bridged.size(), "record", "records")
                            + ", where the errors assume a smooth curve: " + Text.list(bridged) + ".",
                    "Distrust those records within their gaps."));
        }
    }

    private static void reportExtrapolation(
            List<ProxyRecord> records, double reference, double maxSpacing, Monitor monitor) {
        List<String> extended = records.stream()
                .filter(record -> record.beyond(reference) > 0)
                .sorted(Comparator.comparingDouble(record -> -record.beyond(reference)))
                .map(record -> record.name() + " (" + Text.number(record.beyond(reference)) + " years)")
                .toList();
        if (!extended.isEmpty()) {
            // Up to the coarsest resolution, that is no worse than the gap between two samples.
            boolean far = records.stream().anyMatch(record -> record.beyond(reference) > maxSpacing);
            monitor.raise(new Finding(
                    "extended-record",
                    far ? Finding.Severity.WARNING : Finding.Severity.NOTE,
                    "Extrapolated " + Text.count(extended.size(), "record", "records")
                            + " to reach the reference age, which widens the errors of all their anomalies: "
                            + Text.list(extended) + ".",
                    "To leave them out, lower the longest extrapolation."));
        }
    }
}
