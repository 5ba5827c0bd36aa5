/** From the bytes of each format to a sheet. */
@NullMarked
package org.paleofield.io.table.internal.format;

import org.jspecify.annotations.NullMarked;
