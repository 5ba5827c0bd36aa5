/** The nodes that summarise, draw and report. */
@NullMarked
package org.paleofield.nodes.internal.results;

import org.jspecify.annotations.NullMarked;
