package org.paleofield.nodes.internal.multicore;

import org.paleofield.core.Citation;

/** The publications behind this package's nodes. */
final class References {
    static final Citation HOLMSTROM_2015 = new Citation(
            "Holmström et al. (2015)",
            "Holmström, L., Ilvonen, L., Seppä, H. and Veski, S. (2015). A Bayesian spatiotemporal model for"
                    + " reconstructing climate from multiple pollen records. Annals of Applied Statistics 9, 1194-1225.",
            "10.1214/15-AOAS832");
    static final Citation TER_BRAAK_1993 = new Citation(
            "ter Braak and Juggins (1993)",
            "ter Braak, C. J. F. and Juggins, S. (1993). Weighted averaging partial least squares regression (WA-PLS):"
                    + " an improved method for reconstructing environmental variables from species assemblages."
                    + " Hydrobiologia 269/270, 485-502.",
            "");
    static final Citation OVERPECK_1985 = new Citation(
            "Overpeck et al. (1985)",
            "Overpeck, J. T., Webb, T. and Prentice, I. C. (1985). Quantitative interpretation of fossil pollen spectra:"
                    + " dissimilarity coefficients and the method of modern analogs. Quaternary Research 23, 87-108.",
            "");
    static final Citation TELFORD_2011 = new Citation(
            "Telford and Birks (2011)",
            "Telford, R. J. and Birks, H. J. B. (2011). A novel method for assessing the statistical significance of"
                    + " quantitative reconstructions inferred from biotic assemblages. Quaternary Science Reviews 30,"
                    + " 1272-1278.",
            "");

    private References() {}
}
