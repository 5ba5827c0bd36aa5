/** How a node is declared, and how a host such as KNIME or the command line configures and runs it. */
@NullMarked
package org.paleofield.nodes.api;

import org.jspecify.annotations.NullMarked;
