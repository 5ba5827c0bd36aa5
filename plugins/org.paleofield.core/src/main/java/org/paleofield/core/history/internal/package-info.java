/** Records as series in time, and how they are dated, binned and aligned. */
@NullMarked
package org.paleofield.core.history.internal;

import org.jspecify.annotations.NullMarked;
