package org.paleofield.core.model.spacetime.internal.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.posterior.Diagnostics;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** The records' own unknowns in the chains so far. They are in no posterior, but are held to the standard of its parameters. */
public final class RecordTraces {

    private final List<String> records;
    private final List<String> unknowns;
    private final Map<Integer, List<float[]>> chains = Collections.synchronizedMap(new TreeMap<>());

    public RecordTraces(List<ProxyRecord> records, String... unknowns) {
        this.records = records.stream().map(record -> record.name).toList();
        this.unknowns = List.of(unknowns);
    }

    /** The list to which a chain adds, for each state, every record's first unknown, then their second, and so on. */
    public List<float[]> trace(int chain) {
        return chains.computeIfAbsent(chain, any -> new ArrayList<>());
    }

    public Draws draws() {
        Axis axis = Axis.of(
                "record",
                "",
                IntStream.range(0, records.size()).asDoubleStream().toArray());
        return Draws.wrap(
                Layout.of(unknowns.stream()
                        .map(name -> Quantity.parameter(name, "", "", axis))
                        .toList()),
                chains.size(),
                chains.values().stream().flatMap(List::stream).toList());
    }

    /** A sentence on the records that have not converged. */
    public Optional<String> unsettled(Monitor monitor) {
        Draws draws = draws();
        Diagnostics diagnostics = Diagnostics.of(draws, monitor);
        List<String> missed = IntStream.range(0, draws.layout().size())
                .filter(value -> diagnostics
                        .at(value)
                        .filter(found -> found.sd() > 0
                                && !(found.rhat() <= Diagnostics.WORST_RHAT
                                        && found.essBulk() >= Diagnostics.PARAMETER_ESS))
                        .isPresent())
                .mapToObj(value -> records.get(value % records.size()))
                .distinct()
                .toList();
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of("The own ages or errors of " + Text.count(missed.size(), "record", "records")
                        + " have not converged: " + Text.list(missed) + ".");
    }
}
