package org.paleofield.core.model.kalman.internal.filter;

import org.ejml.data.DMatrixRMaj;

/**
 * The targets after an update. The matrices belong to the caller.
 *
 * @param means x_a, by step and then target
 * @param deviations X_a, which the steps share, by member and then target
 */
public record Analysis(DMatrixRMaj means, DMatrixRMaj deviations) {}
