/** Transfer models, which turn an assemblage into the climate at its site. */
@NullMarked
package org.paleofield.core.transfer;

import org.jspecify.annotations.NullMarked;
