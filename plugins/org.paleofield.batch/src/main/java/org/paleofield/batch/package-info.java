/** The command line, which runs KNIME workflow files without KNIME. */
@NullMarked
package org.paleofield.batch;

import org.jspecify.annotations.NullMarked;
