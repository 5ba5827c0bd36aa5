package org.paleofield.nodes.internal.common;

import org.paleofield.core.Citation;

/** The publications behind the nodes. */
public final class References {
    public static final Citation TER_BRAAK_1993 = new Citation(
            "ter Braak and Juggins (1993)",
            "ter Braak, C. J. F. and Juggins, S. (1993). Weighted averaging partial least squares regression (WA-PLS):"
                    + " an improved method for reconstructing environmental variables from species assemblages."
                    + " Hydrobiologia 269/270, 485-502.",
            "");
    public static final Citation BLAAUW_2011 = new Citation(
            "Blaauw and Christen (2011)",
            "Blaauw, M. and Christen, J. A. (2011). Flexible paleoclimate age-depth models using an autoregressive gamma"
                    + " process. Bayesian Analysis 6, 457-474.",
            "10.1214/11-BA618");
    public static final Citation OVERPECK_1985 = new Citation(
            "Overpeck et al. (1985)",
            "Overpeck, J. T., Webb, T. and Prentice, I. C. (1985). Quantitative interpretation of fossil pollen spectra:"
                    + " dissimilarity coefficients and the method of modern analogs. Quaternary Research 23, 87-108.",
            "");
    public static final Citation TIERNEY_2018 = new Citation(
            "Tierney and Tingley (2018)",
            "Tierney, J. E. and Tingley, M. P. (2018). BAYSPLINE: a new calibration for the alkenone paleothermometer."
                    + " Paleoceanography and Paleoclimatology 33, 281-301.",
            "10.1002/2017PA003201");
    public static final Citation KIM_2008 = new Citation(
            "Kim et al. (2008)",
            "Kim, J.-H., Schouten, S., Hopmans, E. C., Donner, B. and Sinninghe Damsté, J. S. (2008). Global sediment core-top"
                    + " calibration of the TEX86 paleothermometer in the ocean. Geochimica et Cosmochimica Acta 72, 1154-1173.",
            "");
    public static final Citation TIERNEY_2015 = new Citation(
            "Tierney and Tingley (2015)",
            "Tierney, J. E. and Tingley, M. P. (2015). A TEX86 surface sediment database and extended Bayesian"
                    + " calibration. Scientific Data 2, 150029.",
            "");
    public static final Citation TIERNEY_2019 = new Citation(
            "Tierney et al. (2019)",
            "Tierney, J. E., Malevich, S. B., Gray, W., Vetter, L. and Thirumalai, K. (2019). Bayesian calibration of the"
                    + " Mg/Ca paleothermometer in planktic foraminifera. Paleoceanography and Paleoclimatology 34, 2005-2030.",
            "10.1029/2019PA003744");
    public static final Citation MALEVICH_2019 = new Citation(
            "Malevich et al. (2019)",
            "Malevich, S. B., Vetter, L. and Tierney, J. E. (2019). Global core top calibration of δ18O in planktic"
                    + " foraminifera to sea surface temperature. Paleoceanography and Paleoclimatology 34, 1292-1315.",
            "10.1029/2019PA003576");
    public static final Citation TELFORD_2011 = new Citation(
            "Telford and Birks (2011)",
            "Telford, R. J. and Birks, H. J. B. (2011). A novel method for assessing the statistical significance of"
                    + " quantitative reconstructions inferred from biotic assemblages. Quaternary Science Reviews 30,"
                    + " 1272-1278.",
            "");

    public static final Citation GNEITING_2007 = new Citation(
            "Gneiting and Raftery (2007)",
            "Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation."
                    + " Journal of the American Statistical Association 102, 359-378.",
            "10.1198/016214506000001437");

    public static final Citation VEHTARI_2017 = new Citation(
            "Vehtari et al. (2017)",
            "Vehtari, A., Gelman, A. and Gabry, J. (2017). Practical Bayesian model evaluation using leave-one-out"
                    + " cross-validation and WAIC. Statistics and Computing 27, 1413-1432.",
            "10.1007/s11222-016-9696-4");

    public static final Citation FRIEDMAN_2008 = new Citation(
            "Friedman et al. (2008)",
            "Friedman, J., Hastie, T. and Tibshirani, R. (2008). Sparse inverse covariance estimation with the"
                    + " graphical lasso. Biostatistics 9, 432-441.",
            "10.1093/biostatistics/kxm045");

    private References() {}
}
