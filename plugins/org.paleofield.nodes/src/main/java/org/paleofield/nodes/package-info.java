/** The catalogue of nodes, from which KNIME's nodes, the command line and the node reference are all made. */
@NullMarked
package org.paleofield.nodes;

import org.jspecify.annotations.NullMarked;
