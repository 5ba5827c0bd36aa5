package org.paleofield.core.model.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.output.FilterDraws;
import org.paleofield.core.model.kalman.internal.output.IndexTable;
import org.paleofield.core.model.kalman.internal.validation.Contest;
import org.paleofield.core.model.kalman.internal.validation.InstrumentalYears;
import org.paleofield.core.model.kalman.internal.validation.WithheldSites;
import org.paleofield.core.posterior.Posterior;

/** The filter beside its prior alone, on instrumental years that it has not seen and on withheld proxies. */
public final class FilterValidation {
    /** The column data is "instrumental", "calibration" or "withheld", and the target "cells", an index or "proxies". */
    public static final TableSpec SCORES = TableSpec.of(
            ColumnSpec.text("data"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("target"),
            ColumnSpec.text("model"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    public static final TableSpec SITES = WithheldSites.COLUMNS;
    public static final TableSpec SERIES = InstrumentalYears.SERIES;

    private static final int FEWEST_YEARS = 5;

    /**
     * What is tested.
     *
     * @param firstYear of the instrumental years. Those of the calibration are left out in any case
     * @param folds of cells whose proxies are withheld in turn
     */
    public record Settings(double firstYear, double lastYear, int folds, long seed) {
        public static final Settings DEFAULT = new Settings(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 4, 1);

        public Settings {
            if (!(firstYear <= lastYear) || folds < 2) {
                throw new InputException(
                        "The test years or the folds are impossible.",
                        "Give the earlier year first, and two folds or more.");
            }
        }

        public Settings withYears(double first, double last) {
            return new Settings(first, last, folds, seed);
        }
    }

    private final Posterior posterior;
    private final Study study;
    private final Table.Builder scores = Table.builder(SCORES);
    private final Table.Builder sites = Table.builder(SITES);
    private final Table.Builder series = Table.builder(SERIES);
    private final List<Field> maps = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private String years = "";

    private FilterValidation(Posterior posterior, Study study) {
        this.posterior = posterior;
        this.study = study;
    }

    /** The findings are raised too. */
    public static FilterValidation of(
            Posterior posterior, Optional<Fields> instrumental, Settings settings, Monitor monitor) {
        if (!(posterior.draws().source() instanceof FilterDraws draws)) {
            throw new InputException(
                    "This posterior is of the " + posterior.model() + ", not of the ensemble Kalman filter.",
                    "Test it with Cross-Validate or Score CRPS/BSS.");
        }
        var validation = new FilterValidation(posterior, draws.study());
        instrumental.ifPresent(fields -> validation.onYears(fields, settings, monitor.part(0, 0.4)));
        WithheldSites.of(
                        draws.study(),
                        draws.tuning(),
                        settings.folds(),
                        RandomStream.of(settings.seed()).child("folds"),
                        monitor.part(0.4, 1))
                .ifPresentOrElse(
                        withheld ->
                                validation.judge("withheld", "withheld proxies", withheld.contests(validation.sites)),
                        () -> validation.findings.add(Finding.note(
                                ValidationChecks.TOO_FEW, "The proxies lie in one cell, so none can be withheld.")));
        validation.findings.forEach(monitor::raise);
        return validation;
    }

    private void onYears(Fields instrumental, Settings settings, Monitor monitor) {
        List<Field> fields = comparable(instrumental);
        YearlyField clock = YearlyField.of(fields.get(0));
        Steps steps = study.steps();
        int[] shared = IntStream.range(0, steps.count())
                .filter(step -> clock.timeOf(steps.year(step)) >= 0)
                .toArray();
        int[] unseen = Arrays.stream(shared)
                .filter(step -> steps.year(step) >= settings.firstYear()
                        && steps.year(step) <= settings.lastYear()
                        && !study.isCalibrationYear(steps.year(step)))
                .toArray();
        int[] tested = unseen.length >= FEWEST_YEARS
                ? unseen
                : Arrays.stream(shared)
                        .filter(step -> study.isCalibrationYear(steps.year(step)))
                        .toArray();
        if (tested.length < FEWEST_YEARS) {
            throw new InputException(
                    "The maps run from " + steps.label(0) + " to " + steps.label(steps.count() - 1)
                            + ", and share fewer than " + FEWEST_YEARS + " test years with the instrumental fields of "
                            + Text.number(clock.year(0)) + " to " + Text.number(clock.year(clock.times() - 1)) + ".",
                    "Change the years, or disconnect the instrumental fields.");
        }
        years = steps.label(tested[0]) + " to " + steps.label(tested[tested.length - 1]);
        List<Contest> contests = new ArrayList<>();
        for (Field field : fields) {
            var comparison = new InstrumentalYears(posterior, field, tested);
            contests.add(comparison.cells(maps, monitor));
            study.settings()
                    .indices()
                    .forEach(region -> comparison.index(region, series, monitor).ifPresent(contests::add));
        }
        if (unseen.length >= FEWEST_YEARS) {
            judge("instrumental", "instrumental values of " + years, contests);
        } else {
            tabulate("calibration", contests);
            findings.add(Finding.warning(
                    "no-test-years",
                    "Fewer than " + FEWEST_YEARS
                            + " test years lie outside the calibration, so the instrumental scores are of the calibration years "
                            + years + ", and flatter the maps.",
                    "Keep some years out of the calibration in Fit Proxy Models."));
        }
    }

    private List<Field> comparable(Fields instrumental) {
        Fields ensemble = study.simulations().fields();
        if (study.steps().kind() != Steps.Kind.YEARS || study.steps().timeline().length() != 1) {
            throw new InputException(
                    "The maps are not yearly, so instrumental years cannot test them.",
                    "Disconnect the instrumental fields, or use Score CRPS/BSS.");
        }
        if (!instrumental.grid().matches(ensemble.grid())) {
            throw new InputException(
                    "The instrumental fields have " + instrumental.grid() + ", and the maps " + ensemble.grid() + ".",
                    "Bring them to the maps' grid with Regrid Fields.");
        }
        List<Field> fields = instrumental.variables().stream()
                .filter(field -> ensemble.find(field.name()).isPresent()
                        && YearlyField.timeAxis(field).isPresent()
                        && YearlyField.of(field).runs() == 1)
                .toList();
        if (fields.isEmpty()) {
            throw new InputException(
                    "The instrumental fields have no single series of " + Text.list(ensemble.names()) + "; they have "
                            + Text.list(instrumental.variables()) + ".",
                    "Load observations of one of the maps' variables, with a time axis.");
        }
        return fields;
    }

    private void judge(String data, String words, List<Contest> contests) {
        tabulate(data, contests);
        findings.add(ValidationChecks.coverage(
                words, contests.stream().map(Contest::coverage).toList()));
        findings.add(ValidationChecks.skill(
                words, contests.stream().map(Contest::skill).toList()));
    }

    private void tabulate(String data, List<Contest> contests) {
        for (Contest contest : contests) {
            contest.filter()
                    .metrics()
                    .forEach((metric, value) ->
                            scores.add(data, contest.variable(), contest.target(), "filter", metric, value));
            contest.prior()
                    .metrics()
                    .forEach((metric, value) ->
                            scores.add(data, contest.variable(), contest.target(), "prior", metric, value));
        }
    }

    /** In the columns {@link #SCORES}. */
    public Table scores() {
        return scores.build();
    }

    /** One of the scores, of the first variable that has it; NaN if there is none. The model is "filter" or "prior". */
    public double score(String target, String model, String metric) {
        Table all = scores();
        return IntStream.range(0, all.rowCount())
                .filter(row -> all.column("target").text(row).equals(target)
                        && all.column("model").text(row).equals(model)
                        && all.column("metric").text(row).equals(metric))
                .mapToDouble(all.column("value")::number)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** For each observed variable V: V_correlation, V_ce, V_rmse, V_crps and V_coverage_90, the same as V_prior_..., and V_crpss. */
    public Fields maps() {
        return Fields.of(study.simulations().fields().grid(), maps);
    }

    /** Each withheld site's scores, in the columns {@link #SITES}. */
    public Table sites() {
        return sites.build();
    }

    /** The indices of the observed cells in the tested years, in the columns {@link #SERIES}. */
    public Table series() {
        return series.build();
    }

    /** The indices of the whole maps in all steps, in the columns {@link FilterResult#INDICES}. */
    public Table indices() {
        return IndexTable.of(
                (FilterDraws) posterior.draws().source(),
                posterior.prior().orElseThrow().source(),
                study.networks());
    }

    /** The tested years, as in "1880 to 1919"; empty if there are none. */
    public String years() {
        return years;
    }

    /** The posterior with the answers on its coverage and skill. */
    public Posterior checked() {
        return posterior.withFindings(findings);
    }
}
