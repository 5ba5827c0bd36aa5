/** Dense linear algebra on EJML's matrices, with OpenBLAS under the cubic kernels. */
@NullMarked
package org.paleofield.core.internal.linalg;

import org.jspecify.annotations.NullMarked;
