/** The nodes of the spatial model, from calibration to reconstruction. */
@NullMarked
package org.paleofield.nodes.internal.spatial;

import org.jspecify.annotations.NullMarked;
