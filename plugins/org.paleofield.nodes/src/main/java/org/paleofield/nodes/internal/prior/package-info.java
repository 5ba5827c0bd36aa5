/** The nodes that make priors. */
@NullMarked
package org.paleofield.nodes.internal.prior;

import org.jspecify.annotations.NullMarked;
