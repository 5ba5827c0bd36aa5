/** Ensembles of age models, and the pooling of reconstructions over them. */
@NullMarked
package org.paleofield.core.chronology;

import org.jspecify.annotations.NullMarked;
