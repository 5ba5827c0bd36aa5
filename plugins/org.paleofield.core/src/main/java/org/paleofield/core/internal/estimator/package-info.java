/** Regressions from the taxa's shares to a climate variable, for the transfer models and as a baseline for others. */
@NullMarked
package org.paleofield.core.internal.estimator;

import org.jspecify.annotations.NullMarked;
