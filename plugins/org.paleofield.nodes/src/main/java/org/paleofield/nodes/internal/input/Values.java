package org.paleofield.nodes.internal.input;

import org.paleofield.nodes.api.Parameter;

/** The settings of a node, whether it is being configured or run. */
interface Values {
    <T> T get(Parameter<T> parameter);
}
