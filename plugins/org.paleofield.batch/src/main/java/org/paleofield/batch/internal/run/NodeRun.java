package org.paleofield.batch.internal.run;

import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.nodes.api.Step;

/** What one node of a workflow did, how long it took in this run, and how much of it came from the cache. */
record NodeRun(
        WorkflowNode node,
        Step step,
        double seconds,
        boolean reused,
        int experimentsRun,
        int experimentsReused,
        int chainsResumed) {}
