package org.paleofield.nodes.internal.reconstruct;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.marine.SeaTemperatures;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.MarineFigures;

/** The node Invert Marine Proxies. */
public final class InvertMarineProxies {
    private static final Port<TransferModel> MODEL =
            Port.of(PortType.TRANSFER_MODEL, "Calibration", "From Calibrate Marine Proxies.");
    private static final Port<Table> PROXIES = Port.of(
            PortType.TABLE,
            "Measurements",
            "One row for each: site, lat, lon, age_bp, proxy (uk37, tex86, mgca or d18o) and value. Foraminifera may have species, salinity, ph, omega, reductive, d18osw and sea_level_m.");
    private static final Port<Table> VALUES = Port.of(
            PortType.TABLE,
            "Temperatures",
            "Each measurement's median, standard error and quantiles, and the parts of its error that others share. Stack Records takes it as it is.");

    private static final Parameter<OptionalDouble> PRIOR_MEAN = Parameter.optionalReal(
                    "prior_mean", "Prior temperature", -5, 45)
            .unit("°C")
            .help(
                    "What every sample is expected to be near. Leave empty to let the measurements speak alone, which a stack or a map needs.");
    private static final Parameter<Double> PRIOR_SD = Parameter.real("prior_sd", "Its standard deviation", 10, 0.5, 100)
            .unit("°C")
            .help("Used only with a prior temperature. A small one damps every change.")
            .unless(PRIOR_MEAN, OptionalDouble.empty());

    public static final Node NODE = Node.declare("invert-marine-proxies", "Invert Marine Proxies", Category.RECONSTRUCT)
            .description("""
                    Turns each UK'37, TEX86, Mg/Ca or δ18O measurement into a sea surface temperature, with its uncertainty.

                    The error holds the calibration's scatter, the error of its coefficients and of the ice-volume correction, and \
                    that of any property of the seawater that had to be assumed.""")
            .inputs(MODEL, PROXIES)
            .outputs(VALUES, FigureOutput.IMAGE)
            .section("Prior", PRIOR_MEAN, PRIOR_SD)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(configuration -> {
                FigureOutput.check(configuration);
                configuration.outline(PROXIES).columns().ifPresent(MarineCalibration::requireColumns);
                configuration.announce(VALUES, SeaTemperatures.TABLE);
            })
            .runs(InvertMarineProxies::run);

    private InvertMarineProxies() {}

    private static void run(Execution execution) {
        TransferModel model = execution.input(MODEL);
        if (!(model instanceof MarineCalibration calibration)) {
            throw new InputException(
                    "The transfer model is " + model.method() + ", which is for taxa.",
                    "Connect Calibrate Marine Proxies.");
        }
        Optional<SeaTemperatures.Prior> prior = execution.get(PRIOR_MEAN).stream()
                .mapToObj(mean -> new SeaTemperatures.Prior(mean, execution.get(PRIOR_SD)))
                .findFirst();
        Table values = SeaTemperatures.of(calibration, execution.input(PROXIES), prior, execution.monitor());
        execution.output(VALUES, values);
        execution.summary("Reconstructed "
                + Text.count(values.rowCount(), "sea surface temperature", "sea surface temperatures") + " in "
                + Text.count(Set.copyOf(values.column("record").texts()).size(), "record", "records") + ".");
        execution.methods("Each measurement was inverted by quadrature, under "
                + prior.map(given -> "a normal prior of " + Text.number(given.mean()) + " ± " + Text.number(given.sd())
                                + " °C")
                        .orElse("a flat prior, or BAYSPLINE's for alkenones")
                + ".");
        FigureOutput.deliver(execution, MarineFigures.temperatures(values));
    }
}
