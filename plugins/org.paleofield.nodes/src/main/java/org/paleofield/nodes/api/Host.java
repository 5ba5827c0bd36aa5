package org.paleofield.nodes.api;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;

/** What runs nodes: KNIME, the command line or a test. */
public interface Host {
    Monitor monitor();

    /** The local file or folder that a location setting names. It need not exist. */
    Path input(String location);

    /** Where to put the file that a location setting names. */
    Path output(String location);

    /** Where the running node's experiments are kept. */
    default Ledger ledger() {
        return Ledger.NONE;
    }

    /** Hears that the running node is about to begin its long work. A host that only checks inputs stops it here, by throwing. */
    default void begins(Supplier<Workload> work) {}
}
