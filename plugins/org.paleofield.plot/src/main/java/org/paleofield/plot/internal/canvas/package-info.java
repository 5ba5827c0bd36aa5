/** Draws shapes and text as PNG, SVG or PDF, with no display and no system font. */
@NullMarked
package org.paleofield.plot.internal.canvas;

import org.jspecify.annotations.NullMarked;
