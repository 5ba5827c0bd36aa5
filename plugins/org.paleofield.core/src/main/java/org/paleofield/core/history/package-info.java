/** Histories with uncertain ages: that of one core, and the mean of many records. */
@NullMarked
package org.paleofield.core.history;

import org.jspecify.annotations.NullMarked;
