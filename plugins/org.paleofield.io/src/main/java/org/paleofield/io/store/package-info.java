/** The file format in which port values are kept between sessions. */
@NullMarked
package org.paleofield.io.store;

import org.jspecify.annotations.NullMarked;
