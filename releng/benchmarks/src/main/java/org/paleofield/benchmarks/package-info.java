/** Programs that measure speed and skill. Each is run by {@code releng/run NAME}. */
@NullMarked
package org.paleofield.benchmarks;

import org.jspecify.annotations.NullMarked;
