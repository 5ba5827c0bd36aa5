/** The interactive page of a reconstruction. Its markup, styles and scripts are this package's resources. */
@NullMarked
package org.paleofield.plot.explorer;

import org.jspecify.annotations.NullMarked;
