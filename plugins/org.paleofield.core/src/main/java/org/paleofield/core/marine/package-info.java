/** Sea surface temperature from alkenones, TEX86, and the Mg/Ca and oxygen isotopes of planktic foraminifera. Each proxy is a {@link org.paleofield.core.marine.MarineModel}; {@link org.paleofield.core.marine.MarineCalibration} applies them to tables. */
@NullMarked
package org.paleofield.core.marine;

import org.jspecify.annotations.NullMarked;
