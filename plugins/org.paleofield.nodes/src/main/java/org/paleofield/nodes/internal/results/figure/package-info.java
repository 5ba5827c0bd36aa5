/** Turns port values into figures, for the plotting nodes and for the views. */
@NullMarked
package org.paleofield.nodes.internal.results.figure;

import org.jspecify.annotations.NullMarked;
