/** The file format in which port values are saved with a workflow. */
@NullMarked
package org.paleofield.io.store;

import org.jspecify.annotations.NullMarked;
