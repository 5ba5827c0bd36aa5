package org.paleofield.core;

/**
 * A publication behind a method.
 *
 * @param label how running text names it, such as "Weitzel et al. (2019)"
 * @param reference the full reference
 * @param doi without a resolver's address; empty if there is none
 */
public record Citation(String label, String reference, String doi) {
    public static final Citation WEITZEL_2019 = new Citation(
            "Weitzel et al. (2019)",
            "Weitzel, N., Hense, A. and Ohlwein, C. (2019). Combining a pollen and macrofossil synthesis with climate"
                    + " simulations for spatial reconstructions of European climate using Bayesian filtering. Climate"
                    + " of the Past 15, 1275-1301.",
            "10.5194/cp-15-1275-2019");

    public static final Citation WEITZEL_THESIS = new Citation(
            "Weitzel (thesis)",
            "Weitzel, N. Doctoral thesis, University of Bonn, chapter 4: A BHM for reconstructing the temperature evolution during the Last Deglaciation.",
            "");

    public static final Citation HOLMSTROM_2015 = new Citation(
            "Holmström et al. (2015)",
            "Holmström, L., Ilvonen, L., Seppä, H. and Veski, S. (2015). A Bayesian spatiotemporal model for"
                    + " reconstructing climate from multiple pollen records. Annals of Applied Statistics 9, 1194-1225.",
            "10.1214/15-AOAS832");

    public static final Citation GUAL_NAVARRO_2022 = new Citation(
            "Gual Navarro (2022)",
            "Gual Navarro, F. J. (2022). Space-time Bayesian hierarchical model for paleoclimate reconstruction. Master's thesis, Universitat Politècnica de Catalunya, Barcelona.",
            "");

    public static final Citation VEHTARI_2021 = new Citation(
            "Vehtari et al. (2021)",
            "Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021). Rank-normalization,"
                    + " folding, and localization: an improved R-hat for assessing convergence of MCMC. Bayesian"
                    + " Analysis 16, 667-718.",
            "10.1214/20-BA1221");
}
