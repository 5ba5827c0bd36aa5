package org.paleofield.core;

import java.util.function.BooleanSupplier;

/** Discards every report. */
record SilentMonitor(int threads, BooleanSupplier cancelled) implements Monitor {
    @Override
    public void progress(double fraction, String activity) {}

    @Override
    public void warn(String message) {}

    @Override
    public void note(String message) {}

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }
}
