package org.paleofield.nodes.api;

import java.util.List;

/** Settings under one heading of a dialog. */
public record Section(String title, List<Parameter<?>> parameters) {
    public boolean isAdvanced() {
        return parameters.stream().allMatch(Parameter::isAdvanced);
    }
}
