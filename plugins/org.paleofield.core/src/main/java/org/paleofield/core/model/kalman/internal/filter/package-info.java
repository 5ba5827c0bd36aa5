/** The square-root filter's equations. */
@NullMarked
package org.paleofield.core.model.kalman.internal.filter;

import org.jspecify.annotations.NullMarked;
