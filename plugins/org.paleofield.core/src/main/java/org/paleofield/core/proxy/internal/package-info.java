/** The evidence on whether a column is a taxon: its name, its unit and its values. */
@NullMarked
package org.paleofield.core.proxy.internal;

import org.jspecify.annotations.NullMarked;
