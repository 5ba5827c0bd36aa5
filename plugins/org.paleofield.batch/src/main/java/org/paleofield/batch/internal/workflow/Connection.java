package org.paleofield.batch.internal.workflow;

/** A wire between two nodes, by their numbers. Data ports count from 1; port 0 only orders the two nodes. */
public record Connection(int source, int sourcePort, int target, int targetPort) {}
