/** A sampler for each kind of data stage. All work on the cells with data, and draw the others afterwards. */
@NullMarked
package org.paleofield.core.model.spatial.internal.sampler;

import org.jspecify.annotations.NullMarked;
