package org.paleofield.core.model.variational;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/**
 * Evidence on the length scales.
 *
 * @param chosen the scales that the marginal likelihood favours
 * @param profile the marginal likelihood and the condition number of H B H' + R, as each scale varies with the others as chosen
 * @param resolution the resolution matrix of the best observed cell, for several month scales
 * @param cell that cell, in words
 * @param discrepancy chosen with the scales, if the settings have one
 */
public record ScaleScan(
        Scales chosen,
        double chosenLogLikelihood,
        double publishedLogLikelihood,
        Table profile,
        Table resolution,
        String cell,
        Optional<Discrepancy> discrepancy) {
    /** The names under which {@link #profile} lists the components of {@link Scales}. */
    public static final List<String> PARAMETERS = List.of(
            "spatial_scale", "month_scale", "inflation", "precipitation_inflation", "error_inflation", "site_variance");

    public static final TableSpec PROFILE = TableSpec.of(
            ColumnSpec.text("parameter"),
            ColumnSpec.number("value"),
            ColumnSpec.number("log_likelihood"),
            ColumnSpec.number("condition_number"));

    /** Row and column 0 are precipitation, and the others the months. */
    public static final TableSpec RESOLUTION = TableSpec.of(
            ColumnSpec.number("month_scale"),
            ColumnSpec.integer("row"),
            ColumnSpec.integer("column"),
            ColumnSpec.number("value"));

    /** With no discrepancy. */
    public ScaleScan(
            Scales chosen,
            double chosenLogLikelihood,
            double publishedLogLikelihood,
            Table profile,
            Table resolution,
            String cell) {
        this(chosen, chosenLogLikelihood, publishedLogLikelihood, profile, resolution, cell, Optional.empty());
    }
}
