/** Fields and draws to and from NetCDF. */
@NullMarked
package org.paleofield.io.netcdf;

import org.jspecify.annotations.NullMarked;
