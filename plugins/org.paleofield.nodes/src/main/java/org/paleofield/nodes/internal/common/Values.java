package org.paleofield.nodes.internal.common;

import org.paleofield.nodes.api.Parameter;

/** The settings of a node, whether it is being configured or run. */
public interface Values {
    <T> T get(Parameter<T> parameter);
}
