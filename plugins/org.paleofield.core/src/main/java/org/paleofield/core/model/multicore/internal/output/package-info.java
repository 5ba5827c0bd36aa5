/** What is made from the draws. */
@NullMarked
package org.paleofield.core.model.multicore.internal.output;

import org.jspecify.annotations.NullMarked;
