package org.paleofield.core.model.spatial.internal.process;

/**
 * The process stage's parameters.
 *
 * @param set tau, the index of the covariance
 * @param weights w, on the members
 */
public record ProcessState(int set, double[] weights) {}
