/** The densities and the sampler of the multi-core model. Equation numbers are those of Holmström et al. (2015). */
@NullMarked
package org.paleofield.core.model.multicore.internal;

import org.jspecify.annotations.NullMarked;
