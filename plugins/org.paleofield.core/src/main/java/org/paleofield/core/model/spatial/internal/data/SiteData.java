package org.paleofield.core.model.spatial.internal.data;

import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.likelihood.SiteLikelihood;

/**
 * The data stage of a proxy that brings its own likelihood.
 *
 * @param mean the climate where x is zero
 */
public record SiteData(SiteLikelihood likelihood, int[] positions, double[] mean) implements CellLikelihood {
    public static SiteData of(Placed<SiteLikelihood> site, Support support) {
        int[] positions = site.proxy().variables().stream()
                .mapToInt(name -> support.position(ProxyKind.OTHER, name, site.cell()))
                .toArray();
        return new SiteData(site.proxy(), positions, Sorting.gather(support.mean, positions));
    }

    @Override
    public double at(double[] x, double[][] coefficients, boolean wanted, double[] gradient) {
        double[] climate = mean.clone();
        Vectors.addScaled(climate, 1, x);
        System.arraycopy(likelihood.gradient(climate), 0, gradient, 0, gradient.length);
        return wanted ? likelihood.logDensity(climate) : 0;
    }
}
