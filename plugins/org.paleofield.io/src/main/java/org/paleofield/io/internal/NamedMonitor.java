package org.paleofield.io.internal;

import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;

/** Says which of several files each note and warning is about. */
public final class NamedMonitor extends ForwardingMonitor {
    private final String name;

    public NamedMonitor(Monitor target, String name) {
        super(target);
        this.name = name;
    }

    @Override
    public void warn(String message) {
        super.warn(name + ": " + message);
    }

    @Override
    public void note(String message) {
        super.note(name + ": " + message);
    }
}
