package org.paleofield.core.model.spacetime.internal.data;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;

/** One form of the process stage with its sampler, for one study. */
public interface Solver {

    /** As every posterior names the model. */
    String NAME = "Space-Time BHM";

    int PRIOR_DRAWS = 200;

    /** About the most that a run holds at once, apart from its draws. */
    double workingBytes(int chains);

    /** The fit to some of the samples, with its prior and its own findings. */
    Posterior solve(List<Sample> used, SamplerSettings sampler, Monitor monitor);

    /** The error of a sample of a new record, to go with the draws of a fit, or with those of its prior. */
    Noise noise(Posterior fit, Sample sample, boolean prior, RandomStream random);

    /** A draw of an error. */
    @FunctionalInterface
    interface Noise {
        double at(int draw, int step);
    }
}
