package org.paleofield.core;

import org.paleofield.core.internal.linalg.Backend;

/** Tells which library does the dense linear algebra. */
public final class LinearAlgebra {
    private static final String SLOW = "slow-linear-algebra";

    private LinearAlgebra() {}

    /** "OpenBLAS" or "EJML". */
    public static String library() {
        return Backend.name();
    }

    /** How many threads one operation uses, as the library reports it; 0 if it cannot be asked. It should be 1. */
    public static int threads() {
        return Backend.threads();
    }

    /** Warns, with the cause, if OpenBLAS could not be loaded or kept to one thread. */
    public static void warnIfSlow(Monitor monitor) {
        if (!Backend.fault().isEmpty()) {
            monitor.raise(Finding.warning(
                    SLOW,
                    "OpenBLAS could not be loaded (" + Backend.fault() + "), so EJML does the linear algebra."
                            + " It is as accurate but several times slower.",
                    "Use another machine or a container for large problems. The Java option"
                            + " -Dorg.bytedeco.javacpp.cachedir=FOLDER chooses where OpenBLAS is unpacked."));
        } else if (threads() != 1 && !"1".equals(System.getenv("OPENBLAS_NUM_THREADS"))) {
            monitor.raise(Finding.warning(
                    SLOW,
                    "OpenBLAS could not be kept to one thread, so it may compete with the chains, and the last digits"
                            + " may depend on the number of cores.",
                    "Set the environment variable OPENBLAS_NUM_THREADS to 1."));
        }
    }
}
