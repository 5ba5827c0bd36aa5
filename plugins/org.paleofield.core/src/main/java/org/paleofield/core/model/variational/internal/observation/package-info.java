/** The observations y, their errors R, and the operator over all of them. */
@NullMarked
package org.paleofield.core.model.variational.internal.observation;

import org.jspecify.annotations.NullMarked;
