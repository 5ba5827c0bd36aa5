/** The nodes that measure skill. */
@NullMarked
package org.paleofield.nodes.internal.evaluate;

import org.jspecify.annotations.NullMarked;
