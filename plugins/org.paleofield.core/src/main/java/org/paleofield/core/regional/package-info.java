/** Area means of a posterior's maps, and their change between two ages. */
@NullMarked
package org.paleofield.core.regional;

import org.jspecify.annotations.NullMarked;
