package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.Curves;
import org.paleofield.core.dating.Dates;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The inputs and settings of the nodes that take dates. */
final class DateInputs {
    static final Port<Table> DATES = Port.of(
            PortType.TABLE,
            "Dates",
            "age_c14, f14c or a calendar age_bp, with sd; and site, depth_cm, lab_id, curve, delta_r and delta_r_sd as needed."
                    + " Read them with Load Proxies, with 'Age unit' set to 'No ages'.");
    static final Port<Table> CURVES =
            Port.optional(PortType.TABLE, "Curves", "From Load Calibration Curves. Calendar dates need none.");

    private static final Parameter<String> CURVE = Parameter.text("curve", "Curve", "")
            .help("For dates that name none: such as marine20, or the mixture 0.3 marine20 + 0.7 intcal20."
                    + " Leave empty for the only curve, or else curve.csv, or else IntCal.");
    private static final Parameter<Double> OFFSET = Parameter.real("delta_r", "Reservoir offset", 0, -5000, 20_000)
            .unit("radiocarbon years")
            .help(
                    "How much older than the curve the reservoir is, for radiocarbon dates without a delta_r of their own.");
    private static final Parameter<Double> OFFSET_SD = Parameter.real("delta_r_sd", "Error of the offset", 0, 0, 10_000)
            .unit("radiocarbon years")
            .help("One standard deviation, for radiocarbon dates without a delta_r_sd of their own.");

    static final List<Parameter<?>> PARAMETERS = List.of(CURVE, OFFSET, OFFSET_SD);

    private DateInputs() {}

    static Dates read(Execution execution) {
        return Dates.read(
                execution.input(DATES),
                execution.optional(CURVES).map(Curves::of).orElseGet(Curves::none),
                new Dates.Defaults(execution.get(CURVE).strip(), execution.get(OFFSET), execution.get(OFFSET_SD)),
                execution.monitor());
    }

    /** For a figure's title and the summary, so that nobody takes the example's curve for a real one. */
    static String label(Dates dates) {
        boolean synthetic = dates.rows().stream()
                .flatMap(row -> row.date().stream())
                .anyMatch(date -> date.curve().name().equals(Curves.SYNTHETIC));
        return synthetic ? " (on a synthetic curve, not for real dates)" : "";
    }

    /** A sentence for the methods; empty if all dates are calendar ages. */
    static String curves(Dates dates) {
        List<String> names = dates.rows().stream()
                .flatMap(row -> row.date().stream())
                .filter(date -> !date.curve().isCalendar())
                .map(date -> "'" + date.curve().name() + "'")
                .distinct()
                .toList();
        return names.isEmpty()
                ? ""
                : " Radiocarbon ages were calibrated with the " + (names.size() == 1 ? "curve " : "curves ")
                        + Text.list(names) + ".";
    }
}
