/** What the random walk's sampler reports and predicts. */
@NullMarked
package org.paleofield.core.model.spacetime.internal.output;

import org.jspecify.annotations.NullMarked;
