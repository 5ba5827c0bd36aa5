package org.paleofield.core.network;

import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;

/**
 * Which records matter to an index, and where a new one would.
 *
 * @param date of the map that was used, in words; empty if the maps have no dates
 * @param indexSd the index's standard deviation, given the existing records
 * @param errorSd that of the new record, or of a typical one
 * @param proportional whether the new record errs more where the climate varies more, as the existing ones do
 * @param errorFactor by which the records' stated error variances were multiplied to match a posterior
 * @param radiusKm of the taper behind the map; infinite for none
 * @param records with {@link #COLUMNS}, the most important first
 * @param gains V_gain: the percentage of the index's variance that a new record in each cell would remove
 */
public record SiteRanking(
        String variable,
        String unit,
        String date,
        double indexSd,
        double errorSd,
        boolean proportional,
        double errorFactor,
        double radiusKm,
        Table records,
        Fields gains) {
    /**
     * Without a record, the index's variance would rise by {@code loss} per cent. By itself, the record would remove
     * {@code alone} per cent of the prior's. {@code sd} is its error as it was used.
     */
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.integer("rank"),
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("loss"),
            ColumnSpec.number("alone"));

    public static SiteRanking of(RankingInputs inputs, RankingSettings settings, Monitor monitor) {
        return new Ranker(inputs, settings, monitor).rank();
    }

    /** Such as "an error of 1.5 K". */
    public String describeError() {
        return (proportional ? "an error in proportion to its cell's variability, typically " : "an error of ")
                + (Text.number(errorSd) + " " + Units.label(unit)).strip();
    }

    /** The gain in each cell. */
    public double[] gain() {
        return gains.variables().get(0).values();
    }

    /** The cell in which a new record gains most. */
    public int bestCell() {
        double[] gain = gain();
        int best = 0;
        for (int cell = 1; cell < gain.length; cell++) {
            best = Double.isNaN(gain[best]) || gain[cell] > gain[best] ? cell : best;
        }
        return best;
    }
}
