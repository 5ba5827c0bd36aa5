/** The joint fit and the fit in two stages, with their transitions. */
@NullMarked
package org.paleofield.core.model.multicore.internal.sampler;

import org.jspecify.annotations.NullMarked;
