/** Locations and histories as they travel through a workflow, free of KNIME. */
@NullMarked
package org.paleofield.knime.internal.values;

import org.jspecify.annotations.NullMarked;
