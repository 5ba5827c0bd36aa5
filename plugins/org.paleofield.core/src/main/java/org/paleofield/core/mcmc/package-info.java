/** The one driver of every sampler: chains, threads, warm-up, progress and running until converged. */
@NullMarked
package org.paleofield.core.mcmc;

import org.jspecify.annotations.NullMarked;
