/** The space-time model of Weitzel's thesis (chapter 4), extended to real records. */
@NullMarked
package org.paleofield.core.model.spacetime;

import org.jspecify.annotations.NullMarked;
