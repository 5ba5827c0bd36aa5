package org.paleofield.core.model.spatial.internal;

/**
 * The process stage's parameters.
 *
 * @param set tau, the index of the covariance
 * @param weights w, on the members
 */
record Choice(int set, double[] weights) {}
