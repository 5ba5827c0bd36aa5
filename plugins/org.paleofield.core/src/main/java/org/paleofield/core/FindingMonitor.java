package org.paleofield.core;

/**
 * Passes findings on whole, with their codes. Plain warnings and notes become findings too, so a subclass sees
 * everything by overriding {@link #raise}.
 */
public class FindingMonitor extends ForwardingMonitor {
    private final Monitor target;

    public FindingMonitor(Monitor target) {
        super(target);
        this.target = target;
    }

    @Override
    public void raise(Finding finding) {
        target.raise(finding);
    }

    @Override
    public void warn(String message) {
        raise(Finding.of(Finding.Severity.WARNING, message));
    }

    @Override
    public void note(String message) {
        raise(Finding.of(Finding.Severity.NOTE, message));
    }
}
