package org.paleofield.core.transfer;

import java.util.function.BiFunction;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.transfer.internal.change.ChangeExperiment;

/**
 * Whether a transfer model and a field model together find a change of climate that is known. Withheld proxies cannot
 * show a bias that they all share; this can, on the training set alone:
 *
 * <ol>
 *   <li>40 % of the modern samples are withheld, in blocks, and the transfer model is fitted again to the rest.
 *   <li>Hosts are chosen among the rest, at most two to a cell.
 *   <li>Each host's fossil sample is a withheld one, whose climate is within 1 K of the host's plus the change.
 *   <li>The ensemble is centred on today, and its members shifted by about 4 K, so that only the taxa can tell the change.
 *   <li>The map at the hosts' cells is compared with today plus the change.
 * </ol>
 *
 * @param changes a row for each split, change and variable, in the columns {@link #CHANGES}; none if the test could not be made
 * @param scores for each variable, the slope of found on true change, and the cells' rmse, bias and coverage_90
 */
public record KnownChange(Table changes, Table scores) {
    /** The found change and its 90 % interval are of the mean over the hosts' cells; rmse and coverage are of single cells. */
    public static final TableSpec CHANGES = TableSpec.of(
            ColumnSpec.integer("split"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("unit"),
            ColumnSpec.number("true_change"),
            ColumnSpec.number("found_change"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q95"),
            ColumnSpec.integer("cells"),
            ColumnSpec.number("rmse"),
            ColumnSpec.number("coverage_90"));

    /** A field model with its prior, which lacks only the fossil samples. It may be called from several threads at once. */
    @FunctionalInterface
    public interface Mapper {
        Posterior map(TransferModel model, Table fossil, long seed, Monitor monitor);
    }

    /**
     * Raises a caveat if much of a change is lost or the intervals miss, and a note if the training set cannot make the test.
     *
     * @param modern the table to which the model was fitted
     * @param reference today's climate on the ensemble's grid
     * @param fieldModel builds the prior from an ensemble
     */
    public static KnownChange test(
            Table modern,
            TransferModel model,
            Fields ensemble,
            Fields reference,
            BiFunction<Fields, Monitor, Mapper> fieldModel,
            KnownChangeSettings settings,
            Monitor monitor) {
        return new ChangeExperiment(modern, model, ensemble, reference, settings).run(fieldModel, monitor);
    }
}
