/** Maps and tables that summarise a posterior. */
@NullMarked
package org.paleofield.core.summary;

import org.jspecify.annotations.NullMarked;
