/** The 3D-Var of Cleator et al. (2020): monthly temperature and annual precipitation from bioclimatic variables. */
@NullMarked
package org.paleofield.core.model.variational;

import org.jspecify.annotations.NullMarked;
