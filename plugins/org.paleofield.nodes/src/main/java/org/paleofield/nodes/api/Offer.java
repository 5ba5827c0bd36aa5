package org.paleofield.nodes.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.Storable;

/** Finds the names that a dialog offers for a text or a list, in which other names can still be typed. */
@FunctionalInterface
public interface Offer {
    /** Must be quick. None are offered if it throws an {@link org.paleofield.core.InputException}. */
    List<String> names(Context context);

    /** What an open dialog knows. */
    interface Context {
        <T> T get(Parameter<T> parameter);

        /** Empty unless the setting names a local file or folder that exists. */
        Optional<Path> file(Parameter<String> location);

        /** The columns or variables of an input; none while they are not known. */
        List<String> names(Port<?> input);

        /** Empty until the node before has run. */
        <T extends Storable> Optional<T> value(Port<T> input);
    }
}
