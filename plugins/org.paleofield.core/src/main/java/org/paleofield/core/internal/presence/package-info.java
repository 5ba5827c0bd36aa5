/**
 * The likelihood of taxa being present (Weitzel et al. 2019, section 3.2), which a field model evaluates and whose
 * coefficients it may sample. Models reach it through {@link PresenceLikelihood}.
 */
@NullMarked
package org.paleofield.core.internal.presence;

import org.jspecify.annotations.NullMarked;
