package org.paleofield.core;

import java.util.concurrent.CancellationException;

/** A computation's link to whoever runs it. Implementations are called from several threads at once. */
public interface Monitor {
    /** Reports the share of the work that is done, from 0 to 1. */
    void progress(double fraction, String activity);

    /** Reports something that bears on whether the result can be trusted, such as data left out. */
    void warn(String message);

    /** Reports a choice made for the analyst, such as a detected format or a converted unit. */
    void note(String message);

    boolean isCancelled();

    /** How many threads the computation may use. Results never depend on it. */
    int threads();

    /** Throws {@link CancellationException} once the run is cancelled. Long loops call it several times a second. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("Cancelled.");
        }
    }

    /** A monitor for a step that takes the overall progress from one fraction to another. */
    default Monitor part(double from, double to) {
        return new ForwardingMonitor(this) {
            @Override
            public void progress(double fraction, String activity) {
                super.progress(from + fraction * (to - from), activity);
            }
        };
    }

    /** A monitor for one of many repeats running side by side: one thread, cancellable, and otherwise mute. */
    default Monitor quiet() {
        return new SilentMonitor(1, this::isCancelled);
    }

    /** Reports nothing, never cancels, and uses every core. */
    static Monitor silent() {
        return silent(Runtime.getRuntime().availableProcessors());
    }

    static Monitor silent(int threads) {
        return new SilentMonitor(threads, () -> false);
    }
}
