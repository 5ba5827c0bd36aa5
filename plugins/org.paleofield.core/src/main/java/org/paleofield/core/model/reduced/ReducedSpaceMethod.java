package org.paleofield.core.model.reduced;

import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.method.Method;
import org.paleofield.core.model.reduced.internal.sampler.Hierarchical;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;

/**
 * The reduced-space model. It stays out of twin experiments, as it learns from many observed years and not from an
 * ensemble. {@link Validation} is its like test: it takes withheld years in turn as the truth.
 */
public final class ReducedSpaceMethod implements Method<ReducedSpaceProblem> {
    @Override
    public String id() {
        return "reduced-space";
    }

    @Override
    public String name() {
        return Hierarchical.NAME;
    }

    @Override
    public List<Citation> citations() {
        return List.of(Citation.GUAL_NAVARRO_2022);
    }

    @Override
    public Class<ReducedSpaceProblem> problemType() {
        return ReducedSpaceProblem.class;
    }

    @Override
    public String problemKind() {
        return ReducedSpaceProblem.KIND;
    }

    @Override
    public ReducedSpaceProblem restore(Parts parts, Function<Parts, Storable> values) {
        return ReducedSpaceProblem.fromParts(parts);
    }

    @Override
    public Posterior solve(ReducedSpaceProblem problem, Monitor monitor) {
        return problem.solve(monitor);
    }

    @Override
    public String unknowns(ReducedSpaceProblem problem) {
        return "maps in " + problem.training().cells().length + " cells at "
                + problem.data().stream().map(Datum::age).distinct().count() + " ages";
    }

    @Override
    public double bytes(ReducedSpaceProblem problem) {
        return problem.bytes(problem.settings().sampler().chains());
    }
}
