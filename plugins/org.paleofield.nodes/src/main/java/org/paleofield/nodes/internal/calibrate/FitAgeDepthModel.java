package org.paleofield.nodes.internal.calibrate;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.AgeDepthSettings;
import org.paleofield.core.dating.Chronologies;
import org.paleofield.core.dating.ChronologyTables;
import org.paleofield.core.dating.CoreChronology;
import org.paleofield.core.dating.Dates;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Workload;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.References;
import org.paleofield.nodes.internal.common.Spans;

/** The node Fit Age-Depth Model. */
public final class FitAgeDepthModel {
    private static final int PLOTTED_UNASKED = 8;

    private static final Port<Table> SAMPLES = Port.optional(
            PortType.TABLE,
            "Samples",
            "The depths to date: depth_cm, with site if there are several. Other columns, such as counts, are kept.");
    private static final Port<Table> AGES = Port.of(
            PortType.TABLE,
            "Ages",
            "The samples with their median age_bp, age_sd and quantiles, and whether the age is extrapolated.");
    private static final Port<Table> ENSEMBLE = Port.of(
            PortType.TABLE,
            "Age models",
            "site, depth_cm, age_bp, and a column of ages for each draw, for the nodes that take age models.");
    private static final Port<Table> DATES =
            Port.of(PortType.TABLE, "Fit of the dates", "Each date beside the model, and how likely it is an outlier.");
    private static final Port<Table> CORES =
            Port.of(PortType.TABLE, "Cores", "Each core's accumulation and convergence, or why it has no model.");

    private static final Parameter<List<String>> PLOTTED = Parameter.names("plot", "Cores to draw")
            .help("Their sites. Leave empty for " + PLOTTED_UNASKED
                    + ", beginning with those that have most outliers.");

    public static final Node NODE = Node.declare("fit-age-depth-model", "Fit Age-Depth Model", Category.CALIBRATE)
            .description("""
                    Dates every depth of one core or many from their radiocarbon and other dates, with Bacon's accumulation model.

                    It calibrates the dates itself, passes by outliers and names them, and takes hiatuses and a known top. The \
                    rate of accumulation and its steadiness are learnt from the dates, unless they are given. Each core is \
                    sampled until it has converged. A core that cannot be dated is named, and the others go on.""")
            .cites(References.BLAAUW_2011, Citation.VEHTARI_2021)
            .inputs(DateInputs.DATES, DateInputs.CURVES, SAMPLES)
            .outputs(AGES, ENSEMBLE, DATES, CORES, FigureOutput.IMAGE)
            .section("Calibration", DateInputs.PARAMETERS)
            .section("Stratigraphy", AgeDepthParameters.STRATIGRAPHY)
            .section("Model", AgeDepthParameters.MODEL)
            .section("Figure", PLOTTED)
            .section("Figure", FigureOutput.PARAMETERS)
            .section("Sampler", AgeDepthParameters.SAMPLER.all())
            .configures(FitAgeDepthModel::configure)
            .runs(FitAgeDepthModel::run);

    private FitAgeDepthModel() {}

    private static void configure(Configuration configuration) {
        FigureOutput.check(configuration);
        AgeDepthParameters.stratigraphy(configuration::get);
        configuration.outline(SAMPLES).columns().ifPresent(Role.DEPTH::require);
        configuration.announce(
                ENSEMBLE, ChronologyTables.ensembleColumns(configuration.get(AgeDepthParameters.MEMBERS)));
        configuration.announce(DATES, ChronologyTables.DATES);
        configuration.announce(CORES, ChronologyTables.CORES);
    }

    private static void run(Execution execution) {
        AgeDepthSettings settings = AgeDepthParameters.read(execution);
        Dates dates = DateInputs.read(execution);
        execution.begins(() -> Workload.of("It samples age-depth models for "
                + Text.count(
                        Chronologies.preview(dates, execution.optional(SAMPLES), settings, execution.monitor()),
                        "core",
                        "cores")
                + "."));
        Chronologies fitted = Chronologies.fit(dates, execution.optional(SAMPLES), settings, execution.monitor());
        fitted.unconverged().ifPresent(finding -> execution.notConverged(finding.text()));
        execution.output(AGES, ChronologyTables.ages(fitted));
        execution.output(ENSEMBLE, ChronologyTables.ensemble(fitted));
        execution.output(DATES, ChronologyTables.dates(fitted));
        execution.output(CORES, ChronologyTables.cores(fitted));
        List<CoreChronology> cores = fitted.cores();
        FigureOutput.deliver(
                execution,
                AgeDepthFigure.of(plotted(cores, execution.get(PLOTTED)), cores.size())
                        .title("Age against depth" + DateInputs.label(dates)));
        execution.summary("Dated " + cores.size() + " of "
                + Text.count(cores.size() + fitted.refused().size(), "core", "cores") + " from "
                + Text.count(
                        cores.stream().mapToInt(core -> core.dates().size()).sum(), "date", "dates") + ", with "
                + Text.count(
                        cores.stream().mapToInt(core -> core.outliers().size()).sum(), "outlier", "outliers")
                + " among them" + DateInputs.label(dates) + ".");
        execution.methods(methods(settings, cores) + DateInputs.curves(dates));
    }

    private static String methods(AgeDepthSettings settings, List<CoreChronology> cores) {
        AgeDepthSettings.Accumulation prior = settings.accumulation();
        return "Ages are from the accumulation model of " + References.BLAAUW_2011.label() + ", in sections of "
                + span(cores, CoreChronology::thickness) + " cm"
                + (prior.thickness().isPresent() ? "" : ", chosen from the length and the dates of each core")
                + ". The mean accumulation time was " + (prior.mean().isPresent() ? "held at " : "estimated as ")
                + span(cores, CoreChronology::accumulation) + " years per cm, and its gamma shape "
                + (prior.shape().isPresent() ? "held at " : "estimated as ") + span(cores, CoreChronology::shape)
                + ". The memory had a prior mean of " + Text.number(prior.memory()) + " and a strength of "
                + Text.number(prior.memoryStrength())
                + ". Dates had Student's t errors"
                + (settings.outlierShare() > 0
                        ? ", and a prior probability of " + Text.percent(settings.outlierShare())
                                + " of being outliers."
                        : ".");
    }

    private static String span(List<CoreChronology> cores, ToDoubleFunction<CoreChronology> value) {
        return Spans.of(cores.stream().mapToDouble(value).toArray());
    }

    private static List<CoreChronology> plotted(List<CoreChronology> cores, List<String> sites) {
        List<String> keys = sites.stream().map(Text::key).toList();
        List<CoreChronology> chosen = cores.stream()
                .filter(core -> keys.isEmpty() || keys.contains(Text.key(core.site())))
                .sorted(Comparator.comparingInt(core ->
                        cores.size() > PLOTTED_UNASKED ? -core.outliers().size() : 0))
                .limit(keys.isEmpty() ? PLOTTED_UNASKED : keys.size())
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    "No dated core is named " + Text.list(sites) + ".",
                    "Correct 'Cores to draw' (plot), or leave it empty.");
        }
        return chosen;
    }
}
