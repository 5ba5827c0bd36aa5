package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.Calibration;
import org.paleofield.core.dating.Dates;
import org.paleofield.core.dating.LabDate;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;

/** The node Calibrate Radiocarbon. */
public final class CalibrateRadiocarbon {
    private static final int PLOTTED_UNASKED = 12;

    private static final Port<Table> CALIBRATED = Port.of(
            PortType.TABLE,
            "Calibrated",
            "A row for each date: its median age_bp, mean, spread and ranges in calendar years BP, or why it has none.");
    private static final Port<Table> RANGES =
            Port.of(PortType.TABLE, "Ranges", "A row for each highest-density range of each date.");

    private static final Parameter<Double> PROBABILITY = Parameter.real(
                    "probability", "Probability of the ranges", 0.954, 0.1, 0.999)
            .help("What a date's ranges hold together: 0.683 for one sigma, 0.954 for two.");
    private static final Parameter<List<String>> PLOTTED = Parameter.names("plot", "Dates to draw")
            .help("Names of dates or of sites. Leave empty for the first " + PLOTTED_UNASKED + " dates.");

    public static final Node NODE = Node.declare("calibrate-radiocarbon", "Calibrate Radiocarbon", Category.CALIBRATE)
            .description("""
                    Turns radiocarbon dates into calendar ages, each by itself, with highest-density ranges.

                    Each date may have its own curve or mixture of curves, and its own reservoir offset. Fractions modern \
                    (f14c) and calendar dates may stand among the others. A date beyond its curve is named, and keeps its row. \
                    For the dates of a core together, use Fit Age-Depth Model.""")
            .inputs(DateInputs.DATES, DateInputs.CURVES)
            .outputs(CALIBRATED, RANGES, FigureOutput.IMAGE)
            .section("Calibration", DateInputs.PARAMETERS)
            .section("Calibration", PROBABILITY)
            .section("Figure", PLOTTED)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(CalibrateRadiocarbon::configure)
            .runs(CalibrateRadiocarbon::run);

    private CalibrateRadiocarbon() {}

    private static void configure(Configuration configuration) {
        FigureOutput.check(configuration);
        configuration.announce(CALIBRATED, Calibration.DATES);
        configuration.announce(RANGES, Calibration.RANGES);
    }

    private static void run(Execution execution) {
        Dates dates = DateInputs.read(execution);
        double probability = execution.get(PROBABILITY);
        Calibration calibration = Calibration.of(dates, probability, execution.monitor());
        List<LabDate> usable =
                dates.rows().stream().flatMap(row -> row.date().stream()).toList();
        execution.output(CALIBRATED, calibration.dates());
        execution.output(RANGES, calibration.ranges());
        FigureOutput.deliver(
                execution,
                CalibrationFigure.of(plotted(usable, execution.get(PLOTTED)), usable.size(), probability)
                        .title("Calibrated dates" + DateInputs.label(dates)));
        execution.summary("Calibrated " + usable.size() + " of "
                + Text.count(dates.rows().size(), "date", "dates") + DateInputs.label(dates) + ".");
        execution.methods("Single dates are given by their median and their " + Text.percent(probability)
                + " highest-density ranges, under normal errors and a flat prior." + DateInputs.curves(dates));
    }

    private static List<LabDate> plotted(List<LabDate> dates, List<String> names) {
        List<String> keys = names.stream().map(Text::key).toList();
        List<LabDate> chosen = dates.stream()
                .filter(date ->
                        keys.isEmpty() || keys.contains(Text.key(date.name())) || keys.contains(Text.key(date.site())))
                .limit(keys.isEmpty() ? PLOTTED_UNASKED : 3 * PLOTTED_UNASKED)
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    "No calibrated date or site is named " + Text.list(names) + ".",
                    "Correct 'Dates to draw' (plot), or leave it empty.");
        }
        return chosen;
    }
}
