/** The nodes that read and prepare data. */
@NullMarked
package org.paleofield.nodes.internal.input;

import org.jspecify.annotations.NullMarked;
