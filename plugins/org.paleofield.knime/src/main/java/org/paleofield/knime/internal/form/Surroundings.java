package org.paleofield.knime.internal.form;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.Storable;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.Settings;

/** What a form knows of the workflow around its node. */
public interface Surroundings {
    boolean isConnected(Port<?> input);

    /** The columns or variables that an input offers; none while they are not known. */
    List<String> names(Port<?> input);

    /** Empty until the node before has run. */
    Optional<Storable> value(Port<?> input);

    /** Empty if the node is not in a saved workflow. */
    Optional<WorkflowFolder> folder();

    /** The local file that a location names, which need not exist. */
    default Optional<Path> file(String location) {
        return location.isBlank() ? Optional.empty() : folder().flatMap(each -> each.resolve(location.strip()));
    }

    /** Throws the {@link org.paleofield.core.InputException} that would stop the node with these settings. */
    void check(Settings settings);
}
