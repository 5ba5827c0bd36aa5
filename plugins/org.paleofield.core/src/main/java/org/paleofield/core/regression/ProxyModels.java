package org.paleofield.core.regression;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.score.NormalForecast;
import org.paleofield.core.transfer.TransferModel;

/**
 * The regressions of annual records on the instrumental climate. It holds the data of the calibration years, and of no other
 * years, so that a filter can try its settings on some of them.
 *
 * @param settings with the first and last calibration year that the fields have
 * @param instrumental the calibration years of the variables that were tried
 * @param records the calibration years of every record, kept or not
 * @param models of the records that were kept
 * @param table what became of each record, in the columns {@link #COLUMNS}
 */
public record ProxyModels(
        ProxyModelSettings settings,
        Fields instrumental,
        List<AnnualRecord> records,
        List<RecordModel> models,
        Table table,
        List<Finding> findings)
        implements TransferModel {
    public static final String KIND = "proxy-models";

    /** The column sd is a kept record's error in the unit of its variable, and is empty for the others. */
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.text("status"),
            ColumnSpec.integer("overlap"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("season"),
            ColumnSpec.number("slope"),
            ColumnSpec.text("second_variable"),
            ColumnSpec.text("second_season"),
            ColumnSpec.number("second_slope"),
            ColumnSpec.number("intercept"),
            ColumnSpec.number("error_variance"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("r"),
            ColumnSpec.number("independent_values"),
            ColumnSpec.number("p"),
            ColumnSpec.number("cell_lat"),
            ColumnSpec.number("cell_lon"));

    public ProxyModels {
        records = List.copyOf(records);
        models = List.copyOf(models);
        findings = List.copyOf(findings);
    }

    /** The records are as {@link AnnualRecord#read} takes them, and the fields are yearly or monthly. */
    public static ProxyModels fit(Table table, Fields instrumental, ProxyModelSettings wanted, Monitor monitor) {
        var recording = new RecordingMonitor(monitor);
        Fields used = instrumental.only(Screening.forms(instrumental, wanted).stream()
                .flatMap(List::stream)
                .distinct()
                .toList());
        ProxyModelSettings settings = inYearsOf(used, wanted);
        Fields fields = used.map(field -> cropped(field, settings));
        List<AnnualRecord> records = AnnualRecord.read(table, recording).stream()
                .map(record -> record.within(settings.firstYear(), settings.lastYear()))
                .toList();
        var screening = new Screening(fields, settings);
        List<Screening.Outcome> outcomes =
                Parallel.map(records.size(), monitor, "Fitting the records", i -> screening.of(records.get(i)));
        RecordAccount.report(outcomes, settings, recording);
        return new ProxyModels(
                settings,
                fields,
                records,
                kept(outcomes.stream()),
                RecordAccount.table(outcomes, fields.grid()),
                recording.findings());
    }

    private static ProxyModelSettings inYearsOf(Fields fields, ProxyModelSettings settings) {
        for (Field field : fields.variables()) {
            YearlyField yearly = YearlyField.of(field);
            if (yearly.runs() > 1 || yearly.times() < 2 || yearly.spacing() != 1) {
                throw new InputException(
                        "The instrumental " + field.name() + " is not one series of yearly or monthly maps; it has "
                                + field.axes() + ".",
                        "Connect observations with a time axis, and no more than one member.");
            }
        }
        YearlyField yearly = YearlyField.of(fields.variables().get(0));
        int begin = (int) yearly.year(0);
        int end = (int) yearly.year(yearly.times() - 1);
        int first = Math.max(begin, settings.firstYear());
        int last = Math.min(end, settings.lastYear());
        if (last - first + 1 < settings.leastOverlap()) {
            throw new InputException(
                    "The instrumental fields run from " + begin + " to " + end + ", which leaves "
                            + Text.count(Math.max(0, last - first + 1), "calibration year", "calibration years")
                            + " where " + settings.leastOverlap() + " are needed.",
                    "Change the first or the last calibration year, or the least overlap.");
        }
        return settings.withYears(first, last);
    }

    private static Field cropped(Field field, ProxyModelSettings settings) {
        Axis axis = YearlyField.timeAxis(field).orElseThrow();
        return field.select(
                axis.name(),
                IntStream.range(0, axis.size())
                        .filter(t -> {
                            double year =
                                    (axis.name().equals(Axis.AGE) ? Axis.yearOf(axis.value(t)) : axis.value(t)) + 1e-3;
                            return year >= settings.firstYear() && year < settings.lastYear() + 1;
                        })
                        .toArray());
    }

    private static List<RecordModel> kept(Stream<Screening.Outcome> outcomes) {
        return outcomes.filter(outcome -> outcome.status() == Screening.Status.KEPT)
                .map(outcome -> outcome.fit().orElseThrow().model())
                .toList();
    }

    /** The models that the other calibration years give, screened anew. The least overlap shrinks in proportion. */
    public List<RecordModel> without(int firstYear, int lastYear) {
        double share = 1 - (lastYear - firstYear + 1.0) / (settings.lastYear() - settings.firstYear() + 1);
        var screening =
                new Screening(instrumental, settings.withLeastOverlap(Math.max(ProxyModelSettings.FEWEST_VALUES, (int)
                        (share * settings.leastOverlap()))));
        return kept(records.stream()
                .map(record -> screening.of(
                        record.where(i -> record.lastYear(i) < firstYear || record.firstYear(i) > lastYear))));
    }

    /** The kept records' models, by name. */
    public Map<String, RecordModel> byName() {
        return models.stream().collect(Collectors.toUnmodifiableMap(RecordModel::name, model -> model));
    }

    @Override
    public String method() {
        return "Regressions of annual records";
    }

    @Override
    public List<String> variables() {
        return instrumental.names();
    }

    @Override
    public List<String> taxa() {
        return List.of();
    }

    /** Each value of a kept record, solved for its strongest variable. */
    @Override
    public Table reconstruct(Table fossil, Monitor monitor) {
        Map<String, RecordModel> byName = byName();
        Table.Builder rows = Table.builder(RECONSTRUCTION);
        for (AnnualRecord record : AnnualRecord.read(fossil, monitor)) {
            RecordModel model = byName.get(record.name());
            for (int i = 0; model != null && i < record.size(); i++) {
                String variable = model.strongest().variable();
                var estimate = new NormalForecast(model.invert(record.values()[i]), model.invertedSd());
                rows.add(
                        record.name(),
                        Text.number(record.years()[i]),
                        record.place().lat(),
                        record.place().lon(),
                        Axis.ageOf(record.years()[i]),
                        variable,
                        estimate.mean(),
                        estimate.sd(),
                        instrumental.get(variable).unit(),
                        estimate.quantile(0.05),
                        estimate.quantile(0.95));
            }
        }
        return rows.build();
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("settings", settings)
                .with("instrumental", instrumental)
                .withAll("records", records)
                .withAll("models", models)
                .with("table", table)
                .withAll("findings", findings);
    }

    public static ProxyModels fromParts(Parts parts) {
        return new ProxyModels(
                ProxyModelSettings.fromParts(parts.expect(KIND, 1).child("settings")),
                Fields.fromParts(parts.child("instrumental")),
                parts.all("records", AnnualRecord::fromParts),
                parts.all("models", RecordModel::fromParts),
                Table.fromParts(parts.child("table")),
                parts.all("findings", Finding::fromParts));
    }
}
