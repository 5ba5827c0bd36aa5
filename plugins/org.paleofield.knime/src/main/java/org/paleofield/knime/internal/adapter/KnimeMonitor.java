package org.paleofield.knime.internal.adapter;

import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.NodeLogger;
import org.paleofield.core.Monitor;

/** Links a computation to the node's progress bar, its cancel button and KNIME's log. */
final class KnimeMonitor implements Monitor {
    private final ExecutionMonitor target;
    private final NodeLogger log;
    private volatile boolean cancelled;

    KnimeMonitor(ExecutionMonitor target, NodeLogger log) {
        this.target = target;
        this.log = log;
    }

    @Override
    public void progress(double fraction, String activity) {
        target.setProgress(Math.max(0, Math.min(1, fraction)), activity);
    }

    /** The node's sign shows all warnings when it has finished; this keeps those of a run that then fails. */
    @Override
    public void warn(String message) {
        log.info(message);
    }

    @Override
    public void note(String message) {
        log.info(message);
    }

    @Override
    public boolean isCancelled() {
        try {
            target.checkCanceled();
        } catch (CanceledExecutionException e) {
            cancelled = true;
        }
        return cancelled;
    }

    /** Every core, unless KNIME's preference for working threads allows fewer. */
    @Override
    public int threads() {
        return Math.max(
                1,
                Math.min(
                        Runtime.getRuntime().availableProcessors(), KNIMEConstants.GLOBAL_THREAD_POOL.getMaxThreads()));
    }
}
