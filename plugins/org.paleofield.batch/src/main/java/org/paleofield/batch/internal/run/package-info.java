/** Checks and runs a workflow, and publishes its results. */
@NullMarked
package org.paleofield.batch.internal.run;

import org.jspecify.annotations.NullMarked;
