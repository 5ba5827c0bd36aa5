package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.CovarianceMethod;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.prior.Shrinkage;

/** The models that Run Twin Experiments compares. */
enum TwinModel {
    GAUSSIAN_GLASSO("Gaussian, glasso"),
    REGRESSION_GLASSO("Regression, glasso"),
    KERNEL_GLASSO("Kernel, glasso"),
    GAUSSIAN_SHRINKAGE("Gaussian, published shrinkage"),
    REGRESSION_SHRINKAGE("Regression, published shrinkage"),
    KERNEL_SHRINKAGE("Kernel, published shrinkage"),
    DEFAULT("Default Spatial BHM"),
    SPACE_TIME_PUBLISHED("Published Space-Time BHM"),
    SPACE_TIME("Default Space-Time BHM");

    static final List<TwinModel> SPATIAL = List.of(
            GAUSSIAN_GLASSO,
            REGRESSION_GLASSO,
            KERNEL_GLASSO,
            GAUSSIAN_SHRINKAGE,
            REGRESSION_SHRINKAGE,
            KERNEL_SHRINKAGE,
            DEFAULT);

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

    /** Spatial models with the same covariance share one fit of it for each truth. */
    static List<Contender> contenders(List<TwinModel> models, Glasso glasso, SamplerSettings sampler) {
        Map<CovarianceMethod, Map<String, SpatialSettings>> spatial = new LinkedHashMap<>();
        List<Contender> contenders = new ArrayList<>();
        for (TwinModel model : models) {
            if (SPATIAL.contains(model)) {
                CovarianceMethod method =
                        model.usesGlasso() ? glasso : model == DEFAULT ? Shrinkage.DEFAULT : Shrinkage.PUBLISHED;
                spatial.computeIfAbsent(method, any -> new LinkedHashMap<>())
                        .put(model.key(), model.spatialSettings().withSampler(sampler));
            } else {
                SpaceTimeSettings settings =
                        model == SPACE_TIME ? SpaceTimeSettings.DEFAULT : SpaceTimeSettings.PUBLISHED;
                contenders.add(new SpaceTimeContender(model.key(), settings.with(sampler)));
            }
        }
        spatial.forEach((method, sharing) -> contenders.add(new SpatialContender(method, sharing)));
        return contenders;
    }

    private SpatialSettings spatialSettings() {
        return switch (this) {
            case GAUSSIAN_GLASSO, GAUSSIAN_SHRINKAGE -> SpatialSettings.published(ProcessStage.GAUSSIAN);
            case REGRESSION_GLASSO, REGRESSION_SHRINKAGE -> SpatialSettings.published(ProcessStage.REGRESSION);
            case KERNEL_GLASSO, KERNEL_SHRINKAGE -> SpatialSettings.published(ProcessStage.KERNEL);
            default -> SpatialSettings.DEFAULT;
        };
    }
}
