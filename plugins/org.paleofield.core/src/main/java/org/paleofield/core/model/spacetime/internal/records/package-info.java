/** Each record's ages, errors and drift, given the climate. */
@NullMarked
package org.paleofield.core.model.spacetime.internal.records;

import org.jspecify.annotations.NullMarked;
