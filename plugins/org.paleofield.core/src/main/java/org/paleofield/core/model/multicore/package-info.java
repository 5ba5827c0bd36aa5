/** Histories of one variable from the assemblages of several cores (Holmström et al. 2015). */
@NullMarked
package org.paleofield.core.model.multicore;

import org.jspecify.annotations.NullMarked;
