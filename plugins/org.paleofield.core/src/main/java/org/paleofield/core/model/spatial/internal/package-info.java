/** The stages and samplers of the spatial model. The field at the data is always held as x, its difference from the ensemble mean. */
@NullMarked
package org.paleofield.core.model.spatial.internal;

import org.jspecify.annotations.NullMarked;
