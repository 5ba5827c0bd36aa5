/** The filter's simulations and proxies. */
@NullMarked
package org.paleofield.core.model.kalman.internal.data;

import org.jspecify.annotations.NullMarked;
