/** The nodes that read files. */
@NullMarked
package org.paleofield.nodes.internal.read;

import org.jspecify.annotations.NullMarked;
