package org.paleofield.nodes.internal.reduced;

import org.paleofield.core.Citation;

/** The publications behind this package's nodes. */
final class Sources {
    static final Citation GUAL_NAVARRO_2022 = new Citation(
            "Gual Navarro (2022)",
            "Gual Navarro, F. J. (2022). Space-time Bayesian hierarchical model for paleoclimate reconstruction. Master's thesis, Universitat Politècnica de Catalunya, Barcelona.",
            "");

    private Sources() {}
}
