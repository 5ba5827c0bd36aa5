package org.paleofield.core.model.spatial.internal.process;

/**
 * A draw of what the samplers integrate out.
 *
 * @param field C, by value
 * @param shared b, at the positions of the support that have shared errors
 */
public record FieldDraw(double[] field, double[] shared) {}
