/** The process stage: the priors of the histories, in time and between cores. */
@NullMarked
package org.paleofield.core.model.multicore.internal.process;

import org.jspecify.annotations.NullMarked;
