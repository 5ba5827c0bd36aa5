/** Map projections, coastlines and GeoTIFF. */
@NullMarked
package org.paleofield.geo;

import org.jspecify.annotations.NullMarked;
