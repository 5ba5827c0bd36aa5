/** Builds the command line for the launcher scripts. */
@NullMarked
package org.paleofield.runner;

import org.jspecify.annotations.NullMarked;
