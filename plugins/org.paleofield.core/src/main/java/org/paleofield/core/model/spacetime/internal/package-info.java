/** The space-time model's data stage, process stage and sampler. */
@NullMarked
package org.paleofield.core.model.spacetime.internal;

import org.jspecify.annotations.NullMarked;
