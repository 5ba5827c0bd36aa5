/** The data stage: assemblages, and how taxa respond to the variable. */
@NullMarked
package org.paleofield.core.model.multicore.internal.data;

import org.jspecify.annotations.NullMarked;
