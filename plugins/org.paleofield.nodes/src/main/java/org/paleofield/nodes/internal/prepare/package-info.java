/** The nodes that bring tables and fields into shape. */
@NullMarked
package org.paleofield.nodes.internal.prepare;

import org.jspecify.annotations.NullMarked;
