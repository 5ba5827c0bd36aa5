package org.paleofield.core.history.internal;

import java.util.Arrays;
import java.util.Optional;
import org.paleofield.core.RandomStream;
import org.paleofield.core.chronology.AgeModels;

/** Draws the ages of one record's samples, from an ensemble of age models or else from their standard errors. */
public final class Dating {
    /** Errors of age are alike over about the spacing of a core's dates, in years. */
    private static final double PERSISTENCE = 3000;

    private final double[] ages;
    private final double[] sds;

    /** By sample and model. */
    private final double[][] ensemble;

    /** The ages do not decrease. The models are used if they cover the site. */
    public Dating(String site, double[] ages, double[] sds, Optional<AgeModels> models) {
        this.ages = ages;
        this.sds = sds;
        ensemble = models.filter(given -> given.covers(site))
                .map(given ->
                        Arrays.stream(ages).mapToObj(age -> given.at(site, age)).toArray(double[][]::new))
                .orElse(new double[0][]);
    }

    public boolean hasEnsemble() {
        return ensemble.length > 0;
    }

    /** In the order of the samples, so they do not decrease either. */
    public double[] draw(int draw, RandomStream random) {
        double[] drawn = hasEnsemble() ? new double[ages.length] : wander(ages, PERSISTENCE, random);
        Arrays.setAll(drawn, i -> hasEnsemble() ? ensemble[i][draw % ensemble[i].length] : ages[i] + sds[i] * drawn[i]);
        Arrays.sort(drawn);
        return drawn;
    }

    /** Standard normal values with the correlation exp(-difference of age / persistence). */
    public static double[] wander(double[] ages, double persistence, RandomStream random) {
        double[] z = random.normals(ages.length);
        for (int i = 1; i < z.length; i++) {
            double kept = persistence > 0 ? Math.exp((ages[i - 1] - ages[i]) / persistence) : 0;
            z[i] = kept * z[i - 1] + Math.sqrt(1 - kept * kept) * z[i];
        }
        return z;
    }
}
