package org.paleofield.core.internal.linalg;

/**
 * Chooses the kernels once. The system property {@code paleofield.blas} forces the portable ones with {@code ejml}, and
 * the older build of OpenBLAS for Linux with {@code older}.
 */
public final class Backend {
    static final Kernels KERNELS;
    private static final String FAULT;
    private static final int THREADS;

    static {
        Kernels chosen = new EjmlKernels();
        String fault = "";
        if (!"ejml".equals(System.getProperty("paleofield.blas"))) {
            try {
                chosen = new OpenBlasKernels();
            } catch (LinkageError | RuntimeException e) {
                fault = OpenBlasLoader.cause(e);
            }
        }
        KERNELS = chosen;
        FAULT = fault;
        THREADS = chosen instanceof OpenBlasKernels ? OpenBlasLoader.threads() : 1;
    }

    private Backend() {}

    public static String name() {
        return KERNELS instanceof OpenBlasKernels ? "OpenBLAS" : "EJML";
    }

    /** How many threads one operation uses, as the library reports it; 0 if it cannot be asked. */
    public static int threads() {
        return THREADS;
    }

    /** Why OpenBLAS could not be loaded; empty if it was, or was not asked for. */
    public static String fault() {
        return FAULT;
    }
}
