package org.paleofield.core.model.variational;

import java.util.Optional;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.posterior.Posterior;

/**
 * The result of 3D-Var.
 *
 * @param posterior draws of the linearised errors about the analysis, each put through the full observation operator
 * @param maps for each variable V: V_mean (the analysis), V_sd, V_increment and V_variance_removed; with a reference, V_anomaly
 * @param fit one row for each observation
 * @param cost J at the analysis
 */
public record Analysis(Posterior posterior, Fields maps, Table fit, Scales scales, double cost) {
    /** True of every analysis, so it is a note on the result, and the comment of its maps. */
    public static final String CAVEAT = "Errors are linearised about the analysis.";

    public static final TableSpec FIT = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("value"),
            ColumnSpec.number("sd"),
            ColumnSpec.text("unit"),
            ColumnSpec.number("background"),
            ColumnSpec.number("analysis"),
            ColumnSpec.number("residual"),
            ColumnSpec.number("standardised_residual"));

    /** The one that was chosen with the scales, if the settings have one. */
    public Optional<Discrepancy> discrepancy() {
        return Hyperparameters.of(posterior).discrepancy();
    }
}
