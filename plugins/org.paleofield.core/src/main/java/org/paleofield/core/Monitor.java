package org.paleofield.core;

import java.util.Optional;
import java.util.concurrent.CancellationException;

/** A computation's link to whoever runs it. Implementations are called from several threads at once. */
public interface Monitor {
    /** Reports the share of the work that is done, from 0 to 1. */
    void progress(double fraction, String activity);

    /** Reports something that bears on whether the result can be trusted, such as data left out. */
    void warn(String message);

    /** Reports a choice made for the analyst, such as a detected format or a converted unit. */
    void note(String message);

    /** Reports a finding. A monitor that keeps no codes hears its words, as a note or a warning. */
    default void raise(Finding finding) {
        if (finding.severity() == Finding.Severity.NOTE) {
            note(finding.message());
        } else {
            warn(finding.message());
        }
    }

    /** Hears how long a sampler ran, in a sentence for a methods section. */
    default void sampled(String sentence) {}

    boolean isCancelled();

    /** How many threads the computation may use. Results never depend on it. */
    int threads();

    /** Where samplers keep their state, so that they can be resumed; empty if nowhere. */
    default Optional<Checkpoints> checkpoints() {
        return Optional.empty();
    }

    /** Throws {@link CancellationException} once the run is cancelled. Long loops call it several times a second. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("Cancelled.");
        }
    }

    /** A monitor for a step that takes the overall progress from one fraction to another. */
    default Monitor part(double from, double to) {
        return new FindingMonitor(this) {
            @Override
            public void progress(double fraction, String activity) {
                super.progress(from + fraction * (to - from), activity);
            }
        };
    }

    /** A monitor that says which part of a job each finding is about, such as one of several files. */
    default Monitor about(String part) {
        return new FindingMonitor(this) {
            @Override
            public void raise(Finding finding) {
                super.raise(finding.in(part));
            }
        };
    }

    /** A monitor for a step whose answer to a check is not the last word, such as one of several runs that are pooled. */
    default Monitor without(Check check) {
        return new FindingMonitor(this) {
            @Override
            public void raise(Finding finding) {
                if (!check.isAnsweredBy(finding)) {
                    super.raise(finding);
                }
            }
        };
    }

    /** A monitor for one of many repeats running side by side: one thread, cancellable, and otherwise mute. */
    default Monitor quiet() {
        return new SilentMonitor(1, this::isCancelled);
    }

    /** As {@link #quiet()}, for a repeat that samples: its checkpoints are kept {@linkplain Checkpoints#within under this name}. */
    default Monitor quiet(String repeat) {
        return new FindingMonitor(quiet()) {
            @Override
            public Optional<Checkpoints> checkpoints() {
                return Monitor.this.checkpoints().map(all -> all.within(repeat));
            }
        };
    }

    /** Reports nothing, never cancels, and uses every core. */
    static Monitor silent() {
        return silent(Runtime.getRuntime().availableProcessors());
    }

    static Monitor silent(int threads) {
        return new SilentMonitor(threads, () -> false);
    }
}
