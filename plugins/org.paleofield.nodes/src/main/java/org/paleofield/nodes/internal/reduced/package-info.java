/** The nodes of the reduced-space model. */
@NullMarked
package org.paleofield.nodes.internal.reduced;

import org.jspecify.annotations.NullMarked;
