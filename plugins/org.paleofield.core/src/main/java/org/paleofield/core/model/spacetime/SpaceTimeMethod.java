package org.paleofield.core.model.spacetime;

import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.Method;
import org.paleofield.core.method.TwinModel;
import org.paleofield.core.model.spacetime.internal.data.Solver;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Glasso;

/** The space-time model, as storage, validation and experiments know it. */
public final class SpaceTimeMethod implements Method<SpaceTimeProblem> {

    private static final TwinModel PUBLISHED = new TwinModel("space-time-published", "Published Space-Time BHM");
    private static final TwinModel RANDOM_WALK = new TwinModel("space-time", "Random-walk Space-Time BHM");
    private static final TwinModel PATH = new TwinModel("space-time-path", "Default Space-Time BHM");

    @Override
    public String id() {
        return "space-time";
    }

    @Override
    public String name() {
        return Solver.NAME;
    }

    @Override
    public List<Citation> citations() {
        return List.of(Citation.WEITZEL_THESIS, Citation.VEHTARI_2021);
    }

    @Override
    public Class<SpaceTimeProblem> problemType() {
        return SpaceTimeProblem.class;
    }

    @Override
    public String problemKind() {
        return SpaceTimeProblem.KIND;
    }

    @Override
    public SpaceTimeProblem restore(Parts parts, Function<Parts, Storable> values) {
        return SpaceTimeProblem.fromParts(parts);
    }

    @Override
    public Posterior solve(SpaceTimeProblem problem, Monitor monitor) {
        return problem.solve(monitor);
    }

    @Override
    public String unknowns(SpaceTimeProblem problem) {
        return "maps of " + problem.settings().extent().variable() + " in "
                + problem.size() / problem.settings().extent().steps() + " cells at "
                + problem.settings().extent().steps() + " ages";
    }

    @Override
    public double bytes(SpaceTimeProblem problem) {
        return problem.bytes();
    }

    @Override
    public List<TwinModel> twinModels() {
        return List.of(PUBLISHED, RANDOM_WALK, PATH);
    }

    private static SpaceTimeSettings settings(TwinModel model) {
        return model.equals(PUBLISHED)
                ? SpaceTimeSettings.PUBLISHED
                : model.equals(PATH) ? SpaceTimeSettings.SIMULATED_PATH : SpaceTimeSettings.DEFAULT;
    }

    @Override
    public List<Contender> contenders(List<TwinModel> models, SamplerSettings sampler, Glasso glasso) {
        return models.stream()
                .<Contender>map(model ->
                        new SpaceTimeContender(model.key(), settings(model).with(sampler)))
                .toList();
    }
}
