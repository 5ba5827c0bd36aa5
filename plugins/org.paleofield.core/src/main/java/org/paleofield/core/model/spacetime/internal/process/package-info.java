/** The process stage of the random walk, its priors, and the unknowns of a chain. */
@NullMarked
package org.paleofield.core.model.spacetime.internal.process;

import org.jspecify.annotations.NullMarked;
