/** Kalman filters that integrate the random walk out. */
@NullMarked
package org.paleofield.core.model.spacetime.internal.filter;

import org.jspecify.annotations.NullMarked;
