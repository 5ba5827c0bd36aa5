/** The spatial Bayesian hierarchical model of Weitzel et al. (2019): proxies and simulations of one period. */
@NullMarked
package org.paleofield.core.model.spatial;

import org.jspecify.annotations.NullMarked;
