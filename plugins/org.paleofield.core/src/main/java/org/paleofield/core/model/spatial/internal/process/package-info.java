/** The process stage: the prior of the field, and its update by Gaussian data. */
@NullMarked
package org.paleofield.core.model.spatial.internal.process;

import org.jspecify.annotations.NullMarked;
