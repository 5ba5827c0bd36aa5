package org.paleofield.core.experiment;

import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;

/** A model with its prior and settings, which lacks only the proxies. It may be called from several threads at once. */
@FunctionalInterface
public interface Reconstructor {
    /**
     * Returns maps with the truth's names and grid; with prior draws, their skill is measured too.
     *
     * @param proxies as {@link PseudoProxies} makes them: site, lat, lon, variable, value, sd, unit, correlation, and for
     *     a truth that changes in time age_bp and age_sd
     */
    Posterior reconstruct(Table proxies, long seed, Monitor monitor);
}
