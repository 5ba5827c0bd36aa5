/** The filter's parts, put together. */
@NullMarked
package org.paleofield.core.model.kalman.internal;

import org.jspecify.annotations.NullMarked;
