package org.paleofield.core.posterior;

/**
 * One piece of evidence in a {@link Problem}: a measured value, or a sample of taxa. Data with the same site and
 * variable form a record.
 *
 * @param cell the grid cell that it informs, or for a model without a grid any number shared by data of one place
 * @param age years BP, or NaN
 * @param variable {@link #TAXA} for a sample of taxa, whose value and sd are NaN
 */
public record Datum(
        String site, double lat, double lon, int cell, double age, String variable, double value, double sd) {
    public static final String TAXA = "taxa";
}
