package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import java.util.Set;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.marine.CoreTops;
import org.paleofield.core.marine.MarineModel;
import org.paleofield.core.marine.MarineSettings;
import org.paleofield.core.marine.Season;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.References;
import org.paleofield.nodes.internal.results.figure.MarineFigures;

/** The node Calibrate Marine Proxies. */
public final class CalibrateMarineProxies {
    private static final Port<Table> TOPS = Port.optional(
            PortType.TABLE,
            "Core tops",
            "Measurements with today's temperature in modern_sst. Older rows, and those without it, are passed over, so the table of fossil samples will do.");
    private static final Port<TransferModel> MODEL = Port.of(
            PortType.TRANSFER_MODEL,
            "Calibration",
            "For Invert Marine Proxies, or for a field model with the measurements as its fossil samples.");
    private static final Port<Table> PREDICTIONS = Port.of(
            PortType.TABLE,
            "Predictions",
            "Each core top as it is reconstructed; after a refit, without its own site.");

    private static final Parameter<Season> SEASON = Parameter.choice(
                    "season",
                    "Season of foraminifera",
                    List.of(
                            Option.of(Season.GROWTH, "The species' growing season"),
                            Option.of(Season.ANNUAL, "The annual mean")))
            .help(
                    "The temperature that Mg/Ca and δ18O are to give. For the annual mean, Mg/Ca has one calibration for all species, with a larger error.");
    private static final Parameter<Boolean> REFIT = Parameter.flag("refit", "Refit to the core tops", false)
            .help(
                    "Replaces the published level, slope and noise of each proxy and species that has core tops from ten sites.")
            .onlyWith(TOPS);
    private static final Parameter<Double> OLDEST = Parameter.real(
                    "core_top_age", "Oldest core top", 2000, -100, 12_000)
            .unit("years BP")
            .help("Samples up to this age, and those with no age, are taken to record today's temperature.")
            .onlyWith(TOPS);
    private static final Parameter<Boolean> ICE = Parameter.flag("correct_ice", "Correct for ice volume", true)
            .help(
                    "Moves the table's salinity, pH and δ18O of seawater from today to each sample's age. Switch it off if they are already those of the past.");
    private static final Parameter<Double> GLACIAL_D18O = Parameter.real(
                    "glacial_d18o", "Glacial rise of δ18O", MarineSettings.DEFAULT.glacialD18o(), 0, 2)
            .unit("per mil")
            .help("Of the whole ocean, at the Last Glacial Maximum.")
            .onlyWhen(ICE, true);
    private static final Parameter<Double> GLACIAL_PH = Parameter.real(
                    "glacial_ph", "Glacial rise of pH", MarineSettings.DEFAULT.glacialPh(), 0, 0.5)
            .help(
                    "Of the surface water, at the Last Glacial Maximum. A rise of 0.1 makes Mg/Ca temperatures of ruber and bulloides 1 °C warmer.")
            .onlyWhen(ICE, true);

    public static final Node NODE = Node.declare(
                    "calibrate-marine-proxies", "Calibrate Marine Proxies", Category.CALIBRATE)
            .description("""
                    Chooses how UK'37, TEX86, Mg/Ca and foraminiferal δ18O depend on the sea surface temperature, and tests that on core tops.

                    The published BAYSPLINE, BAYMAG and bayfox calibrations are built in, with a warm-water and a global line for TEX86. Each can \
                    be refitted to your own core tops, which gives TEX86 regional lines. Without core tops, the verdict says that skill \
                    and coverage were not checked.""")
            .cites(
                    References.TIERNEY_2018,
                    References.KIM_2008,
                    References.TIERNEY_2015,
                    References.TIERNEY_2019,
                    References.MALEVICH_2019)
            .inputs(TOPS)
            .outputs(MODEL, PREDICTIONS, FigureOutput.IMAGE)
            .section("Calibration", SEASON, REFIT, OLDEST)
            .section("Ice volume", ICE, GLACIAL_D18O, GLACIAL_PH)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(configuration -> {
                FigureOutput.check(configuration);
                configuration.announce(MODEL, Outline.ofVariables(List.of(MarineModel.VARIABLE)));
                configuration.announce(PREDICTIONS, CoreTops.PREDICTIONS);
            })
            .runs(CalibrateMarineProxies::run);

    private CalibrateMarineProxies() {}

    private static void run(Execution execution) {
        var settings = new MarineSettings(
                execution.get(SEASON), execution.get(ICE), execution.get(GLACIAL_D18O), execution.get(GLACIAL_PH));
        Table none = Table.of(Column.ofTexts("proxy", List.of()), Column.ofNumbers("value"));
        CoreTops tops = CoreTops.of(
                execution.optional(TOPS).orElse(none),
                settings,
                execution.get(OLDEST),
                execution.get(REFIT) && execution.optional(TOPS).isPresent(),
                execution.monitor());
        execution.output(MODEL, tops.calibration());
        execution.output(PREDICTIONS, tops.predictions());
        Set<String> refitted = tops.calibration().refitted().keySet();
        execution.methods("Marine proxies were calibrated with "
                + (refitted.isEmpty() ? "" : "fits to the core tops for " + Text.list(refitted) + ", and otherwise ")
                + "BAYSPLINE, BAYMAG, bayfox and, for TEX86, the line of " + References.KIM_2008.label()
                + " within 50 degrees of the equator and a global line elsewhere, "
                + (settings.correctIce() ? "with" : "without") + " a correction for ice volume. The season was '"
                + execution.text(SEASON) + "'.");
        FigureOutput.deliver(execution, MarineFigures.calibration(tops));
    }
}
