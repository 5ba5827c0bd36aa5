/** The exact sampler of the random walk. */
@NullMarked
package org.paleofield.core.model.spacetime.internal.sampler;

import org.jspecify.annotations.NullMarked;
