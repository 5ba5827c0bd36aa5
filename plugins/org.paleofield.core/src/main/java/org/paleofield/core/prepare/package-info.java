/** Makes data fit for the models: regridding, climate variables, anomalies, taxa and tables. */
@NullMarked
package org.paleofield.core.prepare;

import org.jspecify.annotations.NullMarked;
