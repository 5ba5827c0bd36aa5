package org.paleofield.core.model.multicore;

import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.method.Method;
import org.paleofield.core.model.multicore.internal.sampler.MultiCoreModel;
import org.paleofield.core.posterior.Posterior;

/** The multi-core model. It makes histories at sites and no map, so twin experiments have nothing of it to score. */
public final class MultiCoreMethod implements Method<MultiCoreProblem> {
    @Override
    public String id() {
        return "multi-core";
    }

    @Override
    public String name() {
        return MultiCoreModel.NAME;
    }

    @Override
    public List<Citation> citations() {
        return List.of(Citation.HOLMSTROM_2015, Citation.VEHTARI_2021);
    }

    @Override
    public Class<MultiCoreProblem> problemType() {
        return MultiCoreProblem.class;
    }

    @Override
    public String problemKind() {
        return MultiCoreProblem.KIND;
    }

    @Override
    public MultiCoreProblem restore(Parts parts, Function<Parts, Storable> values) {
        return MultiCoreProblem.fromParts(parts);
    }

    @Override
    public Posterior solve(MultiCoreProblem problem, Monitor monitor) {
        return problem.solve(monitor);
    }

    @Override
    public String unknowns(MultiCoreProblem problem) {
        return "histories of " + problem.variable() + " at "
                + Text.count(problem.cores().size(), "core", "cores") + " with "
                + problem.cores().stream().mapToInt(core -> core.ages().length).sum()
                + " samples, and the responses of "
                + problem.trainingSet().taxa().size() + " taxa";
    }

    @Override
    public double bytes(MultiCoreProblem problem) {
        return Footprint.bytes(problem);
    }
}
