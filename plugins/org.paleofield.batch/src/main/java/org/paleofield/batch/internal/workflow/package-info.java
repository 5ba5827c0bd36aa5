/** Reads KNIME's workflow format. */
@NullMarked
package org.paleofield.batch.internal.workflow;

import org.jspecify.annotations.NullMarked;
