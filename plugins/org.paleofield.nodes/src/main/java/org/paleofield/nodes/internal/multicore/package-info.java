/** The nodes of the multi-core model, and the transfer models beside it. */
@NullMarked
package org.paleofield.nodes.internal.multicore;

import org.jspecify.annotations.NullMarked;
