package org.paleofield.core.model.reduced.internal.sampler;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.posterior.Quantity;

/**
 * A model of the field given the components at the proxy sites. Its chains' states hold, over the modelled cells, a map
 * for each predictor's coefficient and a map of the residual sd, and then the model's own parameters.
 */
public sealed interface Calibrator permits Hierarchical, SemiBayesian {
    String name();

    /** The model's own parameters, none of which is a map. */
    List<Quantity> parameters();

    Chain start(RandomStream random);

    /** How many transitions of all its chains have diverged since their warm-up. */
    default long divergences() {
        return 0;
    }

    /** Maps by cells of residuals with the model's correlation and a variance of 1, given the model's own parameters. */
    DMatrixRMaj residuals(double[] parameters, int maps, RandomStream random);
}
