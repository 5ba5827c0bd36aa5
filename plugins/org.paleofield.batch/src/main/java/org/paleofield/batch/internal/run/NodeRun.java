package org.paleofield.batch.internal.run;

import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.nodes.api.Step;

/** What one node of a workflow did, and how long it took. */
record NodeRun(WorkflowNode node, Step step, double seconds) {}
