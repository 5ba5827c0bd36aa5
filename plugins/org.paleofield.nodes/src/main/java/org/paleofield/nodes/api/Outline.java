package org.paleofield.nodes.api;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.TransferModel;

/**
 * What is known of a port's value before it is computed: a table's columns, or the climate variables of anything else.
 * Either is empty if it is not known yet.
 */
public record Outline(Optional<TableSpec> columns, Optional<List<String>> variables) {
    public static final Outline UNKNOWN = new Outline(Optional.empty(), Optional.empty());

    public static Outline ofColumns(TableSpec columns) {
        return new Outline(Optional.of(columns), Optional.empty());
    }

    public static Outline ofVariables(List<String> variables) {
        return new Outline(Optional.empty(), Optional.of(List.copyOf(variables)));
    }

    /** The outline of a computed value. */
    public static Outline of(Storable value) {
        if (value instanceof Table table) {
            return ofColumns(table.spec());
        }
        if (value instanceof Fields fields) {
            return ofVariables(fields.names());
        }
        if (value instanceof TransferModel model) {
            return ofVariables(model.variables());
        }
        if (value instanceof SpatialPrior prior) {
            return ofVariables(prior.ensemble().variables());
        }
        if (value instanceof Posterior posterior) {
            return ofVariables(
                    posterior.layout().fields().stream().map(Quantity::name).toList());
        }
        return UNKNOWN;
    }
}
