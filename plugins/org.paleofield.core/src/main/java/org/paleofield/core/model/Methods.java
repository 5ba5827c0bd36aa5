package org.paleofield.core.model;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.method.Method;
import org.paleofield.core.model.kalman.KalmanMethod;
import org.paleofield.core.model.multicore.MultiCoreMethod;
import org.paleofield.core.model.reduced.ReducedSpaceMethod;
import org.paleofield.core.model.spacetime.SpaceTimeMethod;
import org.paleofield.core.model.spatial.SpatialMethod;
import org.paleofield.core.model.variational.VariationalMethod;
import org.paleofield.core.posterior.Problem;

/** Every method, listed once. */
public final class Methods {
    private static final List<Method<?>> ALL = List.of(
            new SpatialMethod(),
            new SpaceTimeMethod(),
            new MultiCoreMethod(),
            new ReducedSpaceMethod(),
            new VariationalMethod(),
            new KalmanMethod());

    private Methods() {}

    public static List<Method<?>> all() {
        return ALL;
    }

    /** The method that solves a problem; empty for a problem from outside Paleofield. */
    public static Optional<Method<?>> of(Problem problem) {
        return ALL.stream()
                .filter(method -> method.problemType().isInstance(problem))
                .findFirst();
    }
}
