/** Figures made of charts and maps, and HTML documents that hold them. */
@NullMarked
package org.paleofield.plot;

import org.jspecify.annotations.NullMarked;
