package org.paleofield.core.method;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.posterior.Problem;

/**
 * The problems on which {@link MethodContractTest} tries a method. The case of {@code SomeMethod} is the public class
 * {@code SomeMethodCase} in the same package.
 */
public interface MethodCase<P extends Problem> {
    /** Sound data at the default model, solved in well under a second. Its chains need not converge. */
    P small(Monitor monitor);

    /** As {@link #small}, with one more proxy that is out of the model's reach. */
    P withOneProxyOutOfRange(Monitor monitor);

    /** As {@link #small}, with every proxy out of the model's reach. */
    P withNoProxyInRange(Monitor monitor);

    /** One that would need terabytes. It may be refused here or on solving. */
    P tooLarge(Monitor monitor);

    /** Small problems that between them use every kind of chain that the method has, and every step in them. */
    default List<P> withEveryChain(Monitor monitor) {
        return List.of(small(monitor));
    }
}
