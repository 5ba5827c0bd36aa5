/** The samplers of the hierarchical and the semi-Bayesian model. */
@NullMarked
package org.paleofield.core.model.reduced.internal.sampler;

import org.jspecify.annotations.NullMarked;
