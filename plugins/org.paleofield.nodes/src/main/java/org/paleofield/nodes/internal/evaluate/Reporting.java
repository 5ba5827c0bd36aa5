package org.paleofield.nodes.internal.evaluate;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.internal.common.Caveats;

/** What the evaluating nodes share: a choice of inputs, and putting findings and caveats on their outputs. */
final class Reporting {
    private Reporting() {}

    /** A failure to converge also marks the node's step, which is what --strict reads. */
    static void findings(Execution execution, List<Finding> findings) {
        for (Finding finding : findings) {
            execution.monitor().raise(finding);
            if (finding.code().equals(Check.CONVERGENCE.code())) {
                execution.notConverged(finding.text());
            }
        }
    }

    /** The columns of a table that {@link #output} will give. */
    static void announce(Configuration configuration, Port<Table> port, TableSpec columns) {
        configuration.announce(port, columns.plus(ColumnSpec.text(Fields.CAVEAT)));
    }

    /** With a last column of the caveats so far. It is there even if empty, as KNIME must know the columns beforehand. */
    static void output(Execution execution, Port<Table> port, Table table) {
        execution.output(
                port,
                Caveats.on(
                        table.with(Column.ofTexts(Fields.CAVEAT, Collections.nCopies(table.rowCount(), ""))),
                        execution));
    }

    /** A posterior's caveats bear on all that is made from it, even where its history was lost. */
    static void caveats(Execution execution, Optional<Posterior> posterior) {
        posterior.stream()
                .flatMap(each -> each.findings().stream())
                .filter(finding -> finding.severity() == Finding.Severity.CAVEAT)
                .forEach(execution.monitor()::raise);
    }

    static void requireOne(Configuration configuration, Port<?> one, Port<?> other) {
        if (configuration.isConnected(one) == configuration.isConnected(other)) {
            throw new InputException(
                    (configuration.isConnected(one) ? "Both" : "Neither") + " of the inputs '" + one.name() + "' and '"
                            + other.name() + (configuration.isConnected(one) ? "' are" : "' is") + " connected.",
                    "Connect exactly one of them.");
        }
    }
}
