/** The nodes of the space-time model. */
@NullMarked
package org.paleofield.nodes.internal.spacetime;

import org.jspecify.annotations.NullMarked;
