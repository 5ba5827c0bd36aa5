package org.paleofield.core.model.kalman.internal.data;

/**
 * One observation of a step: the mean of a source's values in it.
 *
 * @param width the number of steps that each of those values averages
 */
public record Item(int source, int width, int count) {}
