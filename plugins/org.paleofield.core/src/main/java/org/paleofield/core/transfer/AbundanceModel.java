package org.paleofield.core.transfer;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.assemblage.AnalogueQuality;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.estimator.Calibrated;
import org.paleofield.core.internal.estimator.Estimator;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.internal.Significance;

/**
 * WA-PLS or modern analogues, fitted and validated for each variable by itself. A sample's standard error joins the
 * validation's root mean squared error of prediction with a part of its own, and its interval is normal.
 */
public final class AbundanceModel implements TransferModel {
    public static final String KIND = "abundance-model";

    /** For every number of components or analogues that was tried; chosen is "yes" or "no". */
    public static final TableSpec SCORES = TableSpec.of(
            ColumnSpec.text("model"),
            ColumnSpec.text("variable"),
            ColumnSpec.integer("size"),
            ColumnSpec.text("chosen"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    public static final TableSpec PREDICTIONS = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("sample"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("observed"),
            ColumnSpec.number("predicted"));

    /** The shares of a site's variance that the reconstruction explains, and that 95 % of random ones stay below. */
    public static final TableSpec SIGNIFICANCE = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("variable"),
            ColumnSpec.integer("samples"),
            ColumnSpec.number("explained"),
            ColumnSpec.number("random_q95"),
            ColumnSpec.number("p_value"));

    /** The squared chord distance to the nearest training sample, and the limit beyond which that is no analogue. */
    public static final TableSpec ANALOGUES = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("sample"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("nearest"),
            ColumnSpec.number("distance"),
            ColumnSpec.number("limit"));

    private final AbundanceMethod method;
    private final List<Calibrated> fits;
    private final long seed;

    private AbundanceModel(AbundanceMethod method, List<Calibrated> fits, long seed) {
        this.method = method;
        this.fits = fits;
        this.seed = seed;
    }

    /** With no variables named, every column that has a climate variable's name is one. */
    public static AbundanceModel fit(
            Table modern, List<String> variables, AbundanceMethod method, Validation validation, Monitor monitor) {
        List<TrainingSet> sets = TrainingSet.read(modern, variables, monitor);
        List<Calibrated> fits = IntStream.range(0, sets.size())
                .mapToObj(v -> Calibrated.fit(
                        sets.get(v),
                        method,
                        validation,
                        monitor.part((double) v / sets.size(), (v + 1.0) / sets.size())))
                .toList();
        fits.forEach(fit -> monitor.raise(fit.withheld().skill(method.name())));
        return new AbundanceModel(method, fits, validation.seed());
    }

    /** The model does not keep how it was validated, so the new one is in the default way. */
    @Override
    public AbundanceModel refit(Table modern, Monitor monitor) {
        List<String> keys = variables().stream().map(Text::key).toList();
        List<String> columns = modern.spec().names().stream()
                .filter(name -> keys.contains(Text.key(name)))
                .toList();
        return fit(modern, columns, method, Validation.DEFAULT, monitor);
    }

    /** The columns that {@link #fit} would take as variables. */
    public static List<String> variables(TableSpec modern, List<String> chosen) {
        return TrainingSet.variables(modern, chosen);
    }

    @Override
    public String method() {
        return method.name();
    }

    @Override
    public List<String> variables() {
        return fits.stream().map(fit -> fit.training().variable()).toList();
    }

    @Override
    public List<String> taxa() {
        return fits.stream()
                .flatMap(fit -> fit.training().taxa().stream())
                .distinct()
                .toList();
    }

    /** The validation's rmse, bias, max_bias, r2, and the coverage and width of normal intervals with that rmse. */
    public Table scores() {
        Table.Builder table = Table.builder(SCORES);
        fits.forEach(fit -> fit.addScores(table, method.name()));
        return table.build();
    }

    /** Each training sample as the validation predicted it. */
    public Table predictions() {
        Table.Builder table = Table.builder(PREDICTIONS);
        fits.forEach(fit -> fit.addPredictions(table));
        return table.build();
    }

    /** Reports samples that have no close modern analogue, and estimates outside the calibrated range. */
    @Override
    public Table reconstruct(Table fossil, Monitor monitor) {
        return tabulate(RECONSTRUCTION, fossil, monitor, (fit, samples, table, once) -> {
            once.raise(AnalogueQuality.of(fit.training(), samples, once).finding());
            fit.addReconstruction(table, method, samples, RandomStream.of(seed).child("bootstrap"), once);
        });
    }

    /** Each sample's nearest training sample. */
    public Table analogues(Table fossil, Monitor monitor) {
        return tabulate(ANALOGUES, fossil, monitor, (fit, samples, table, once) -> {
            AnalogueQuality quality = AnalogueQuality.of(fit.training(), samples, once);
            once.raise(quality.finding());
            for (int i = 0; i < samples.size(); i++) {
                Place place = samples.places().get(i);
                String nearest =
                        fit.training().places().get(quality.nearest()[i]).sample();
                table.add(
                        place.site(),
                        place.sample(),
                        place.age(),
                        fit.training().variable(),
                        nearest,
                        quality.distances()[i],
                        quality.limit());
            }
        });
    }

    /**
     * Tests each site's reconstruction against those of variables drawn at random for the training samples, by how much
     * of the variance of the site's assemblages it explains (Telford and Birks 2011).
     */
    public Table significance(Table fossil, int randomVariables, long testSeed, Monitor monitor) {
        if (randomVariables < 1) {
            throw new InputException("The test has no random variables.", "Use several hundred.");
        }
        return tabulate(
                SIGNIFICANCE,
                fossil,
                monitor,
                (fit, samples, table, once) -> Significance.addRows(
                        table,
                        fit.training(),
                        samples,
                        Estimator.of(method, fit.training()).refitting(samples.shares(), fit.size(), once),
                        randomVariables,
                        RandomStream.of(testSeed),
                        once));
    }

    private interface Rows {
        void add(Calibrated fit, FossilSamples samples, Table.Builder table, Monitor monitor);
    }

    private Table tabulate(TableSpec columns, Table fossil, Monitor monitor, Rows rows) {
        // The variables mostly share their training samples, and so their findings.
        Monitor once = new RecordingMonitor(monitor);
        Assemblages assemblages = Assemblages.read(FossilSamples.named(fossil), variables(), monitor);
        Table.Builder table = Table.builder(columns);
        fits.forEach(fit -> rows.add(fit, FossilSamples.match(assemblages, fit.training(), once), table, once));
        return table.build();
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1).with("method", method).withAll("fits", fits).with("seed", seed);
    }

    public static AbundanceModel fromParts(Parts parts) {
        return new AbundanceModel(
                AbundanceMethod.fromParts(parts.expect(KIND, 1).child("method")),
                parts.all("fits", Calibrated::fromParts),
                parts.longInteger("seed"));
    }
}
