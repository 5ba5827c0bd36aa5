/** The data stages: proxies on the grid, and their likelihood of the field in the cells that have any. */
@NullMarked
package org.paleofield.core.model.spatial.internal.data;

import org.jspecify.annotations.NullMarked;
