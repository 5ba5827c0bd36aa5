/**
 * The accumulation model of Blaauw and Christen (2011), and its sampler.
 *
 * <pre>
 * age(depth) = theta + the years of all sections and hiatuses above that depth     Sections
 * x(j)       = w x(j + 1) + (1 - w) alpha(j)      years per cm in section j        Sections
 * alpha(j)   ~ Gamma(shape, shape / mean)                                          AccumulationPrior
 * w          = R^thickness,  R ~ Beta                                              AccumulationPrior
 * date       ~ Student's t about the curve, or a far wider one if it is an outlier DateLikelihood
 * </pre>
 *
 * The paper fixes the mean and the shape, and has no wider t. Both can be asked for.
 */
@NullMarked
package org.paleofield.core.dating.internal;

import org.jspecify.annotations.NullMarked;
