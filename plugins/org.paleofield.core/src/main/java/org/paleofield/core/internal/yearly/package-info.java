/** Fields read year by year, for proxy models and the Kalman filter. */
@NullMarked
package org.paleofield.core.internal.yearly;

import org.jspecify.annotations.NullMarked;
