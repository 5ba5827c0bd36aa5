package org.paleofield.batch.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.nodes.api.Host;

/** Gives each node its files, and sees that no result replaces an input or another result. */
final class RunFiles {
    private final Locations locations;
    private final Staging staging;
    private final Set<Path> inputs = new HashSet<>();
    private final Map<Path, String> writers = new HashMap<>();
    private boolean dataRead;

    RunFiles(Locations locations, Staging staging) {
        this.locations = locations;
        this.staging = staging;
    }

    Host hostFor(WorkflowNode node, boolean chosenByUser, Monitor monitor, Ledger ledger) {
        return new Host() {
            @Override
            public Monitor monitor() {
                return monitor;
            }

            @Override
            public Ledger ledger() {
                return ledger;
            }

            @Override
            public Path input(String location) {
                Path path = staging.current(locations.input(location));
                dataRead |= locations.isInData(location);
                inputs.add(real(path));
                return path;
            }

            @Override
            public Path output(String location) {
                return claim(locations.output(location, chosenByUser), node.title());
            }
        };
    }

    /** Whether any node has asked for a file under data/. */
    boolean isDataRead() {
        return dataRead;
    }

    /** Reserves a target for a writer, and returns where to write it for now. */
    Path claim(Path target, String writer) {
        String first = writers.putIfAbsent(target, writer);
        if (first != null && !first.equals(writer)) {
            throw new InputException(
                    target + " is also written by " + first + ".", "Give one of the two another file name.");
        }
        if (inputs.contains(real(target))) {
            throw new InputException(
                    target + " is an input of this run, and would be overwritten.",
                    "Choose another --out or another file name.");
        }
        return staging.place(target);
    }

    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path;
        }
    }
}
