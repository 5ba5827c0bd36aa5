/** The filter's maps, forecasts, checks and scores. */
@NullMarked
package org.paleofield.core.model.kalman.internal.output;

import org.jspecify.annotations.NullMarked;
