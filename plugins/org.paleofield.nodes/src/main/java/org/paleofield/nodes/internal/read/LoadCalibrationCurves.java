package org.paleofield.nodes.internal.read;

import java.util.List;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.CalibrationCurve;
import org.paleofield.core.dating.Curves;
import org.paleofield.io.table.CurveReader;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The node Load Calibration Curves. */
public final class LoadCalibrationCurves {
    private static final Port<Table> CURVES =
            Port.of(PortType.TABLE, "Curves", "The rows of every curve: curve, age_bp, age_c14 and sd.");
    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File or folder", Domain.Location.Access.READ_FILE_OR_FOLDER, "14c", "csv", "txt")
            .help("A curve, or a folder of them. " + Curves.PUBLISHED);

    public static final Node NODE = Node.declare("load-calibration-curves", "Load Calibration Curves", Category.READ)
            .description("""
                    Reads radiocarbon calibration curves, such as IntCal20, SHCal20, Marine20 or a bomb curve.

                    A curve is a .14c file as published, or a table with the columns age_bp, age_c14 and sd. It takes the name \
                    of its file. Of a folder, the node reads the .14c files, curve.csv, and tables named like intcal20.csv. \
                    Paleofield ships no real curve.""")
            .outputs(CURVES)
            .parameters(FILE)
            .configures(configuration -> configuration.announce(CURVES, Curves.COLUMNS))
            .runs(LoadCalibrationCurves::run);

    private LoadCalibrationCurves() {}

    private static void run(Execution execution) {
        Table table = CurveReader.read(execution.read(FILE));
        List<String> curves = Curves.of(table).all().stream()
                .map(LoadCalibrationCurves::describe)
                .toList();
        execution
                .monitor()
                .raise(Finding.note(
                        "curves",
                        curves.isEmpty()
                                ? "The folder holds no curve, so only calendar dates can be used. " + Curves.PUBLISHED
                                : "Read " + Text.list(curves) + "."));
        execution.output(CURVES, table);
    }

    private static String describe(CalibrationCurve curve) {
        return "'" + curve.name() + "' (" + Text.number(curve.youngest()) + " to " + Text.number(curve.oldest())
                + " years BP)";
    }
}
