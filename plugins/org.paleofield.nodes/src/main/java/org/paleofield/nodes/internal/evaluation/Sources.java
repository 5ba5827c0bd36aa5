package org.paleofield.nodes.internal.evaluation;

import org.paleofield.core.Citation;

/** The publications behind this package's methods. */
final class Sources {
    static final Citation GNEITING_2007 = new Citation(
            "Gneiting and Raftery (2007)",
            "Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation."
                    + " Journal of the American Statistical Association 102, 359-378.",
            "10.1198/016214506000001437");

    static final Citation VEHTARI_2017 = new Citation(
            "Vehtari et al. (2017)",
            "Vehtari, A., Gelman, A. and Gabry, J. (2017). Practical Bayesian model evaluation using leave-one-out"
                    + " cross-validation and WAIC. Statistics and Computing 27, 1413-1432.",
            "10.1007/s11222-016-9696-4");

    static final Citation FRIEDMAN_2008 = new Citation(
            "Friedman et al. (2008)",
            "Friedman, J., Hastie, T. and Tibshirani, R. (2008). Sparse inverse covariance estimation with the"
                    + " graphical lasso. Biostatistics 9, 432-441.",
            "10.1093/biostatistics/kxm045");

    private Sources() {}
}
