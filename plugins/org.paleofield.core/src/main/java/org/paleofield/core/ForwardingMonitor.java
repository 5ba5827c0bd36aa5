package org.paleofield.core;

import java.util.Optional;

/**
 * Passes everything on to another monitor; subclasses override what they intercept. Findings arrive as plain warnings
 * and notes: {@link FindingMonitor} keeps their codes.
 */
public class ForwardingMonitor implements Monitor {
    private final Monitor target;

    public ForwardingMonitor(Monitor target) {
        this.target = target;
    }

    @Override
    public void progress(double fraction, String activity) {
        target.progress(fraction, activity);
    }

    @Override
    public void warn(String message) {
        target.warn(message);
    }

    @Override
    public void note(String message) {
        target.note(message);
    }

    @Override
    public void sampled(String sentence) {
        target.sampled(sentence);
    }

    @Override
    public boolean isCancelled() {
        return target.isCancelled();
    }

    @Override
    public int threads() {
        return target.threads();
    }

    @Override
    public Optional<Checkpoints> checkpoints() {
        return target.checkpoints();
    }
}
