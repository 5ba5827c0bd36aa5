package org.paleofield.core.model.spatial;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.Method;
import org.paleofield.core.method.TwinModel;
import org.paleofield.core.model.spatial.internal.SpatialContender;
import org.paleofield.core.model.spatial.internal.SpatialModel;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.CovarianceMethod;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;

/** Describes the spatial model to storage, validation and experiments. */
public final class SpatialMethod implements Method<SpatialProblem> {
    private static final List<Form> FORMS = List.of(
            new Form(
                    "gaussian-glasso",
                    "Gaussian, glasso",
                    glasso -> glasso,
                    SpatialSettings.published(ProcessStage.GAUSSIAN)),
            new Form(
                    "regression-glasso",
                    "Regression, glasso",
                    glasso -> glasso,
                    SpatialSettings.published(ProcessStage.REGRESSION)),
            new Form(
                    "kernel-glasso",
                    "Kernel, glasso",
                    glasso -> glasso,
                    SpatialSettings.published(ProcessStage.KERNEL)),
            new Form(
                    "gaussian-shrinkage",
                    "Gaussian, published shrinkage",
                    any -> Shrinkage.PUBLISHED,
                    SpatialSettings.published(ProcessStage.GAUSSIAN)),
            new Form(
                    "regression-shrinkage",
                    "Regression, published shrinkage",
                    any -> Shrinkage.PUBLISHED,
                    SpatialSettings.published(ProcessStage.REGRESSION)),
            new Form(
                    "kernel-shrinkage",
                    "Kernel, published shrinkage",
                    any -> Shrinkage.PUBLISHED,
                    SpatialSettings.published(ProcessStage.KERNEL)),
            new Form("default", "Spatial BHM without a discrepancy", any -> Shrinkage.DEFAULT, SpatialSettings.DEFAULT),
            new Form(
                    "discrepancy",
                    "Spatial BHM with a discrepancy",
                    any -> SphericalShrinkage.DEFAULT,
                    SpatialSettings.RECOMMENDED));

    /** A form for twin experiments, whose covariance may be the glasso that the experiment was given. */
    private record Form(
            String key, String label, Function<Glasso, CovarianceMethod> covariance, SpatialSettings settings) {
        TwinModel model() {
            return new TwinModel(key, label);
        }
    }

    @Override
    public String id() {
        return "spatial";
    }

    @Override
    public String name() {
        return SpatialModel.NAME;
    }

    @Override
    public List<Citation> citations() {
        return List.of(Citation.WEITZEL_2019, Citation.VEHTARI_2021);
    }

    @Override
    public Class<SpatialProblem> problemType() {
        return SpatialProblem.class;
    }

    @Override
    public String problemKind() {
        return SpatialProblem.KIND;
    }

    @Override
    public SpatialProblem restore(Parts parts, Function<Parts, Storable> values) {
        return SpatialProblem.fromParts(parts, prior -> (SpatialPrior) values.apply(prior));
    }

    @Override
    public Posterior solve(SpatialProblem problem, Monitor monitor) {
        return problem.solve(monitor);
    }

    @Override
    public String unknowns(SpatialProblem problem) {
        return problem.unknowns();
    }

    @Override
    public double bytes(SpatialProblem problem) {
        return problem.bytes();
    }

    @Override
    public List<TwinModel> twinModels() {
        return FORMS.stream().map(Form::model).toList();
    }

    /** Forms with the same covariance share one fit of it for each truth. */
    @Override
    public List<Contender> contenders(List<TwinModel> models, SamplerSettings sampler, Glasso glasso) {
        Map<CovarianceMethod, Map<String, SpatialSettings>> sharing = new LinkedHashMap<>();
        for (TwinModel model : models) {
            Form form = FORMS.get(twinModels().indexOf(model));
            sharing.computeIfAbsent(form.covariance.apply(glasso), any -> new LinkedHashMap<>())
                    .put(form.key, form.settings.withSampler(sampler));
        }
        return sharing.entrySet().stream()
                .<Contender>map(forms -> new SpatialContender(forms.getKey(), forms.getValue()))
                .toList();
    }
}
