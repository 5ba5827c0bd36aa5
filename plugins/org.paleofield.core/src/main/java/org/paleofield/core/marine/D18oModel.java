package org.paleofield.core.marine;

import java.util.List;

/**
 * The δ18O of the calcite of planktic foraminifera, after bayfox (Malevich et al. 2019).
 *
 * <pre>δ18O = a + b T + (δ18O of seawater - 0.27)</pre>
 */
public record D18oModel(Coefficients coefficients, Seawater water) implements MarineModel {
    /** Between the standards of water and of calcite, in per mil. */
    private static final double STANDARDS = 0.27;

    private static final double[] POOLED = {4.02013, -0.230732, 0.03192, 0.001599, -0.8931, 0.5439, 0, 29.6};

    private static final List<Species> SPECIES =
            List.of(Species.RUBER, Species.BULLOIDES, Species.SACCULIFER, Species.PACHYDERMA, Species.INCOMPTA);

    /** For each of these species: a, b, their standard deviations and correlation, the noise, and the range. */
    private static final double[][] SEASONAL = {
        {4.38819, -0.242156, 0.21724, 0.008327, -0.9951, 0.4762, 13.8, 29.6},
        {4.05645, -0.229109, 0.07638, 0.005005, -0.8918, 0.5888, 3.2, 29.0},
        {3.09408, -0.184279, 0.20985, 0.008285, -0.9923, 0.4053, 13.1, 29.5},
        {4.08482, -0.208722, 0.05033, 0.007042, -0.8186, 0.4687, 0, 18.4},
        {3.49417, -0.190908, 0.17755, 0.014504, -0.9460, 0.5483, 4.0, 18.4}
    };

    private static final double[][] ANNUAL = {
        {2.55559, -0.178947, 0.12247, 0.004866, -0.9889, 0.4021, 10.9, 29.6},
        {3.95898, -0.223347, 0.07669, 0.005051, -0.8952, 0.5842, 1.8, 29.6},
        {1.97288, -0.143436, 0.15986, 0.006422, -0.9870, 0.4054, 10.6, 29.6},
        {3.97181, -0.185303, 0.04936, 0.006623, -0.8066, 0.4790, 0, 21.4},
        {3.02066, -0.153012, 0.14063, 0.011220, -0.9267, 0.5122, 2.6, 19.6}
    };

    /** The pooled calibration is of the annual mean, whatever the season. */
    public static D18oModel published(Species species, Season season, Seawater water) {
        boolean seasonal = season == Season.GROWTH && species != Species.POOLED;
        double[] fit = species == Species.POOLED ? POOLED : (seasonal ? SEASONAL : ANNUAL)[SPECIES.indexOf(species)];
        return new D18oModel(
                new Coefficients(
                        "bayfox " + species.key() + (seasonal ? " seasonal" : " annual"),
                        new double[] {fit[0], fit[1]},
                        Coefficients.correlated(new double[] {fit[2], fit[3]}, fit[4]),
                        fit[5],
                        fit[6],
                        fit[7]),
                water);
    }

    @Override
    public MarineModel with(Coefficients other) {
        return new D18oModel(other, water);
    }

    @Override
    public double offset() {
        return water.d18o() - STANDARDS;
    }

    @Override
    public double[] terms(double temperature) {
        return new double[] {1, temperature};
    }
}
