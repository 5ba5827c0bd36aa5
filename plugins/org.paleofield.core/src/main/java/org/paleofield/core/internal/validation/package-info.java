/** What every kind of validation shares: how data are split, and how the outcome is judged. */
@NullMarked
package org.paleofield.core.internal.validation;

import org.jspecify.annotations.NullMarked;
