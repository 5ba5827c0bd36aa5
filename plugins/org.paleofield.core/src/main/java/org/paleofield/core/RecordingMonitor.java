package org.paleofield.core;

import java.util.ArrayList;
import java.util.List;

/** Keeps the findings of a computation, and passes each on once. */
public final class RecordingMonitor extends FindingMonitor {
    private final List<Finding> findings = new ArrayList<>();

    public RecordingMonitor(Monitor target) {
        super(target);
    }

    @Override
    public synchronized void raise(Finding finding) {
        if (findings.stream().noneMatch(finding::repeats)) {
            findings.add(finding);
            super.raise(finding);
        }
    }

    /** In the order in which they were raised. */
    public synchronized List<Finding> findings() {
        return List.copyOf(findings);
    }
}
