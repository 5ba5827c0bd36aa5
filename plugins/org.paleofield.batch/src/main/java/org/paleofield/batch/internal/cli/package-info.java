/** The commands and what they print. */
@NullMarked
package org.paleofield.batch.internal.cli;

import org.jspecify.annotations.NullMarked;
