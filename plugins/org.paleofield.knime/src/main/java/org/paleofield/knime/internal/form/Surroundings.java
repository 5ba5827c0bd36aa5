package org.paleofield.knime.internal.form;

import java.util.List;
import java.util.Optional;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.Settings;

/** What a form knows of the workflow around its node. */
public interface Surroundings {
    /** The columns or variables that an input offers; none while they are not known. */
    List<String> names(Port<?> input);

    /** Empty if the node is not in a saved workflow. */
    Optional<WorkflowFolder> folder();

    /** Throws the {@link org.paleofield.core.InputException} that would stop the node with these settings. */
    void check(Settings settings);
}
