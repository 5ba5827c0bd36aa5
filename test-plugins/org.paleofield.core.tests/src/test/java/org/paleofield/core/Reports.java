package org.paleofield.core;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A monitor that keeps what it is told. */
public final class Reports extends ForwardingMonitor {
    public final List<String> warnings = new CopyOnWriteArrayList<>();
    public final List<String> notes = new CopyOnWriteArrayList<>();

    public Reports() {
        super(Monitor.silent());
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void note(String message) {
        notes.add(message);
    }
}
