package org.paleofield.core.model.variational;

import java.util.BitSet;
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
import org.paleofield.core.model.variational.internal.VariationalContender;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Glasso;

/** Describes 3D-Var to storage, validation and experiments. */
public final class VariationalMethod implements Method<VariationalProblem> {
    public static final Citation CLEATOR_2020 = new Citation(
            "Cleator et al. (2020)",
            "Cleator, S. F., Harrison, S. P., Nichols, N. K., Prentice, I. C. and Roulstone, I. (2020). A method for generating coherent spatially explicit maps of"
                    + " seasonal paleoclimates from site-based reconstructions. Journal of Advances in Modeling Earth Systems 12, e2019MS001630.",
            "10.1029/2019MS001630");
    public static final Citation DAVIS_2017 = new Citation(
            "Davis et al. (2017)",
            "Davis, T. W. et al. (2017). Simple process-led algorithms for simulating habitats (SPLASH v.1.0): robust indices of radiation, evapotranspiration and"
                    + " plant-available moisture. Geoscientific Model Development 10, 689-708.",
            "10.5194/gmd-10-689-2017");

    static final String NAME = "3D-Var";

    private static final TwinModel CHOSEN = new TwinModel("3d-var", "3D-Var");
    private static final TwinModel PUBLISHED = new TwinModel("3d-var-published", "3D-Var, published scales");

    @Override
    public String id() {
        return "variational";
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Citation> citations() {
        return List.of(CLEATOR_2020, DAVIS_2017);
    }

    @Override
    public Class<VariationalProblem> problemType() {
        return VariationalProblem.class;
    }

    @Override
    public String problemKind() {
        return VariationalProblem.KIND;
    }

    @Override
    public VariationalProblem restore(Parts parts, Function<Parts, Storable> values) {
        return VariationalProblem.fromParts(parts);
    }

    @Override
    public Posterior solve(VariationalProblem problem, Monitor monitor) {
        return problem.solveWithout(new BitSet(), problem.settings().seed(), monitor);
    }

    @Override
    public String unknowns(VariationalProblem problem) {
        return "monthly temperature and annual precipitation in " + problem.cells() + " cells";
    }

    @Override
    public double bytes(VariationalProblem problem) {
        return problem.bytes();
    }

    @Override
    public List<TwinModel> twinModels() {
        return List.of(CHOSEN, PUBLISHED);
    }

    @Override
    public List<Contender> contenders(List<TwinModel> models, SamplerSettings sampler, Glasso glasso) {
        return models.stream()
                .<Contender>map(model -> new VariationalContender(
                        model.key(),
                        model.equals(PUBLISHED)
                                ? VariationalSettings.DEFAULT.withScales(Scales.PUBLISHED)
                                : VariationalSettings.RECOMMENDED))
                .toList();
    }
}
