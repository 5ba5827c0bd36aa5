/** Past maps from draws of the regression and of the components. */
@NullMarked
package org.paleofield.core.model.reduced.internal.output;

import org.jspecify.annotations.NullMarked;
