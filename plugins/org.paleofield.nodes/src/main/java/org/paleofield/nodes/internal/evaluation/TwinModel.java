package org.paleofield.nodes.internal.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Reconstructor;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.CovarianceMethod;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;

/** The models that Run Twin Experiments compares, and how they join an experiment. */
enum TwinModel {
    GAUSSIAN_GLASSO("Gaussian, glasso"),
    REGRESSION_GLASSO("Regression, glasso"),
    KERNEL_GLASSO("Kernel, glasso"),
    GAUSSIAN_SHRINKAGE("Gaussian, published shrinkage"),
    REGRESSION_SHRINKAGE("Regression, published shrinkage"),
    KERNEL_SHRINKAGE("Kernel, published shrinkage"),
    DEFAULT("Paleofield's default Spatial BHM");

    private final String label;

    TwinModel(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    /** Its name in settings and results. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean usesGlasso() {
        return this == GAUSSIAN_GLASSO || this == REGRESSION_GLASSO || this == KERNEL_GLASSO;
    }

    /** Models with the same covariance share one fit of it for each truth. */
    static List<Contender> contenders(List<TwinModel> models, Glasso glasso, SamplerSettings sampler) {
        Map<CovarianceMethod, List<TwinModel>> byCovariance = new LinkedHashMap<>();
        for (TwinModel model : models) {
            CovarianceMethod method =
                    model.usesGlasso() ? glasso : model == DEFAULT ? Shrinkage.DEFAULT : Shrinkage.PUBLISHED;
            byCovariance.computeIfAbsent(method, any -> new ArrayList<>()).add(model);
        }
        List<Contender> contenders = new ArrayList<>();
        byCovariance.forEach((method, sharing) -> contenders.add((others, monitor) -> {
            SpatialPrior prior = method.fit(Ensemble.of(others), monitor);
            Map<String, Reconstructor> prepared = new LinkedHashMap<>();
            sharing.forEach(model -> prepared.put(model.key(), model.reconstructor(prior, sampler)));
            return prepared;
        }));
        return contenders;
    }

    private Reconstructor reconstructor(SpatialPrior prior, SamplerSettings sampler) {
        SpatialSettings settings =
                switch (this) {
                    case GAUSSIAN_GLASSO, GAUSSIAN_SHRINKAGE -> SpatialSettings.published(ProcessStage.GAUSSIAN);
                    case REGRESSION_GLASSO, REGRESSION_SHRINKAGE -> SpatialSettings.published(ProcessStage.REGRESSION);
                    case KERNEL_GLASSO, KERNEL_SHRINKAGE -> SpatialSettings.published(ProcessStage.KERNEL);
                    case DEFAULT -> SpatialSettings.DEFAULT;
                };
        return (proxies, seed, monitor) -> SpatialProblem.of(
                        prior, SpatialData.ofValues(proxies), settings.withSampler(sampler.withSeed(seed)), monitor)
                .solve(monitor);
    }
}
