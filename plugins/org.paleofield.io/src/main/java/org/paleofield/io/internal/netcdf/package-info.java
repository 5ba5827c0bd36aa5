/** NetCDF files behind one interface, and their CF conventions. */
@NullMarked
package org.paleofield.io.internal.netcdf;

import org.jspecify.annotations.NullMarked;
