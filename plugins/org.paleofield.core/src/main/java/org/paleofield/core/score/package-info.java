/** Scores of predictions against known values, and cross-validation of any model. */
@NullMarked
package org.paleofield.core.score;

import org.jspecify.annotations.NullMarked;
