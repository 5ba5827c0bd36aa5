/** The Matern covariance of Lindgren et al. (2011) on a regular grid, without dense matrices. */
@NullMarked
package org.paleofield.core.internal.matern;

import org.jspecify.annotations.NullMarked;
