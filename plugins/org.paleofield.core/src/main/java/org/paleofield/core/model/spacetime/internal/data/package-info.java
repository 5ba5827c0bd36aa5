/** The data stage: the checked inputs, placed on one grid and timeline. */
@NullMarked
package org.paleofield.core.model.spacetime.internal.data;

import org.jspecify.annotations.NullMarked;
