/** The nodes that run a method. */
@NullMarked
package org.paleofield.nodes.internal.reconstruct;

import org.jspecify.annotations.NullMarked;
