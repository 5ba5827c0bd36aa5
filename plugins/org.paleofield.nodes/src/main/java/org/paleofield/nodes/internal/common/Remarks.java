package org.paleofield.nodes.internal.common;

import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.Finding;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Parts;

/** Keeps an experiment's findings with its result, so that a reused one says what it said when it ran. */
public final class Remarks {
    private Remarks() {}

    /** The monitor is a node's, which drops what it has heard before. */
    public static Parts obtain(Ledger ledger, String name, Monitor monitor, Function<Monitor, Parts> work) {
        Parts kept = ledger.obtain(name, () -> {
            var recording = new RecordingMonitor(new FindingMonitor(monitor) {
                @Override
                public Optional<Checkpoints> checkpoints() {
                    return super.checkpoints().map(all -> all.within(name));
                }
            });
            return Parts.of("remarked", 2)
                    .with("result", work.apply(recording))
                    .withAll("findings", recording.findings());
        });
        kept.all("findings", Finding::fromParts).forEach(monitor::raise);
        return kept.child("result");
    }
}
