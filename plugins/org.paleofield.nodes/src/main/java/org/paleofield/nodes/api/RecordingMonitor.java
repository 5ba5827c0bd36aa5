package org.paleofield.nodes.api;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;

/** Keeps a node's warnings and notes for its {@link Step}, and passes each on once. */
final class RecordingMonitor extends ForwardingMonitor {
    private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
    private final CopyOnWriteArrayList<String> notes = new CopyOnWriteArrayList<>();

    RecordingMonitor(Monitor target) {
        super(target);
    }

    @Override
    public void warn(String message) {
        if (warnings.addIfAbsent(message)) {
            super.warn(message);
        }
    }

    @Override
    public void note(String message) {
        if (notes.addIfAbsent(message)) {
            super.note(message);
        }
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
