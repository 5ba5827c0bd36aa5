package org.paleofield.core.internal.linalg;

/** Chooses the kernels once. The system property {@code paleofield.blas=ejml} forces the portable ones. */
public final class Backend {
    static final Kernels KERNELS;
    private static final String FAULT;

    static {
        Kernels chosen = new EjmlKernels();
        String fault = "";
        if (!"ejml".equals(System.getProperty("paleofield.blas"))) {
            try {
                chosen = new OpenBlasKernels();
            } catch (LinkageError | RuntimeException e) {
                fault = e.toString();
            }
        }
        KERNELS = chosen;
        FAULT = fault;
    }

    private Backend() {}

    public static String name() {
        return KERNELS instanceof OpenBlasKernels ? "OpenBLAS" : "EJML";
    }

    /** Why OpenBLAS could not be loaded; empty if it was, or was not asked for. */
    public static String fault() {
        return FAULT;
    }
}
