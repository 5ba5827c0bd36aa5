package org.paleofield.core;

import org.paleofield.core.internal.linalg.Backend;

/** Tells which library does the dense linear algebra. */
public final class LinearAlgebra {
    private LinearAlgebra() {}

    /** "OpenBLAS" or "EJML". */
    public static String library() {
        return Backend.name();
    }

    /** Warns if OpenBLAS could not be loaded. Every model calls this when it starts. */
    public static void warnIfSlow(Monitor monitor) {
        if (!Backend.fault().isEmpty()) {
            monitor.warn("OpenBLAS could not be loaded (" + Backend.fault() + "), so EJML does the linear algebra."
                    + " It is as accurate but several times slower.");
        }
    }
}
