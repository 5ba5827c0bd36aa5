package org.paleofield.core.marine;

import java.util.List;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;

/**
 * The Mg/Ca of planktic foraminifera, after BAYMAG (Tierney et al. 2019).
 *
 * <pre>ln(Mg/Ca) = α + βT T + βS salinity + βP pH + βO / Ω² + (1 - βC reductive)</pre>
 *
 * The species have their own α and noise, and share the rest. Of them, only ruber and bulloides respond to pH.
 *
 * @param species never incompta, which counts as pachyderma
 */
public record MgCaModel(Coefficients coefficients, Species species, Seawater water) implements MarineModel {
    /** The order of the next arrays, and of the first coefficients. */
    private static final List<Species> SPECIES =
            List.of(Species.RUBER, Species.BULLOIDES, Species.SACCULIFER, Species.PACHYDERMA);

    private static final double[] NOISE = {0.1294, 0.1753, 0.1002, 0.1565};

    private static final double[] COLDEST = {22.5, 3.6, 20.2, -0.9};
    private static final double[] WARMEST = {31.9, 29.2, 30.6, 21.1};

    private static final double[] BY_SPECIES = {
        3.40378, 3.67739, -1.88099, -1.94575, 0.0636333, 0.0172205, -0.635928, -0.20035, 0.119058
    };
    private static final Covariance BY_SPECIES_ERROR = Coefficients.correlated(
            new double[] {0.583295, 0.583229, 0.136471, 0.125046, 0.001478, 0.0034747, 0.069285, 0.015845, 0.0115002},
            Vectors.concat(
                    new double[] {0.99911},
                    new double[] {0.28499, 0.27254},
                    new double[] {0.26938, 0.26182, 0.97125},
                    new double[] {-0.14636, -0.1217, -0.41984, -0.2299},
                    new double[] {-0.26084, -0.25505, -0.95604, -0.98711, 0.15393},
                    new double[] {-0.97243, -0.97472, -0.05436, -0.04429, 0.05026, 0.03898},
                    new double[] {-0.11639, -0.11595, -0.16976, -0.16707, -0.03617, 0.10893, 0.0831},
                    new double[] {0.03046, 0.02865, -0.0124, 0.02671, 0.09948, -0.0112, -0.03064, 0.09512}));

    private static final Coefficients POOLED_ANNUAL = new Coefficients(
            "BAYMAG pooled annual",
            new double[] {2.50232, 0.0640617, 0.0382982, -0.608207, -0.295901, 0.159272},
            Coefficients.correlated(
                    new double[] {0.545703, 0.000958, 0.0039672, 0.0643694, 0.027061, 0.0185633},
                    Vectors.concat(
                            new double[] {-0.21323, -0.26992, -0.07209, -0.96526, 0.21053, 0.01298},
                            new double[] {-0.04012, -0.20312, 0.13183, -0.01678},
                            new double[] {0.05638, 0.03428, 0.01885, -0.0609, 0.15874})),
            0.2077,
            -0.9,
            31.9);
    private static final Coefficients POOLED_SEASONAL = new Coefficients(
            "BAYMAG pooled seasonal",
            new double[] {2.8156, 0.0645401, 0.0268677, -0.607313, -0.233332, 0.16765},
            Coefficients.correlated(
                    new double[] {0.559063, 0.000906, 0.0040207, 0.066314, 0.0239414, 0.0180649},
                    Vectors.concat(
                            new double[] {-0.18635, -0.24621, -0.0756, -0.96601, 0.18399, -0.00924},
                            new double[] {-0.14447, -0.16777, 0.12337, 0.09551},
                            new double[] {0.02534, 0.1041, 0.01759, -0.02745, 0.05444})),
            0.1993,
            -0.9,
            31.9);

    /** The species have no annual calibrations of their own, so for the annual mean all are pooled. */
    public static MgCaModel published(Species species, Season season, Seawater water) {
        if (season == Season.ANNUAL || species == Species.POOLED) {
            return new MgCaModel(season == Season.ANNUAL ? POOLED_ANNUAL : POOLED_SEASONAL, Species.POOLED, water);
        }
        Species fitted = species == Species.INCOMPTA ? Species.PACHYDERMA : species;
        int s = SPECIES.indexOf(fitted);
        return new MgCaModel(
                new Coefficients("BAYMAG by species", BY_SPECIES, BY_SPECIES_ERROR, NOISE[s], COLDEST[s], WARMEST[s]),
                fitted,
                water);
    }

    @Override
    public MarineModel with(Coefficients other) {
        return new MgCaModel(other, species, water);
    }

    @Override
    public double offset() {
        return 1;
    }

    @Override
    public double[] terms(double temperature) {
        double[] terms = new double[levels() + 5];
        terms[level()] = 1;
        terms[levels()] = temperature;
        terms[levels() + 1] = water.salinity();
        terms[levels() + 2] = species == Species.SACCULIFER || species == Species.PACHYDERMA ? 0 : water.ph();
        terms[levels() + 3] = 1 / (water.omega() * water.omega());
        terms[levels() + 4] = -water.reductive();
        return terms;
    }

    @Override
    public int[] refitted() {
        return new int[] {level(), levels()};
    }

    private int levels() {
        return species == Species.POOLED ? 1 : NOISE.length;
    }

    private int level() {
        return species == Species.POOLED ? 0 : SPECIES.indexOf(species);
    }
}
