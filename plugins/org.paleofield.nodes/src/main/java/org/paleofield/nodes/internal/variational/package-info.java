/** The nodes of 3D-Var. */
@NullMarked
package org.paleofield.nodes.internal.variational;

import org.jspecify.annotations.NullMarked;
