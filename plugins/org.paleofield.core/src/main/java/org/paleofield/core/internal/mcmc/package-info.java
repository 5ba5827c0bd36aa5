/** Transitions that several models share: the no-U-turn sampler and its tuning. */
@NullMarked
package org.paleofield.core.internal.mcmc;

import org.jspecify.annotations.NullMarked;
