package org.paleofield.core.internal.linalg;

import java.util.regex.Pattern;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.presets.javacpp;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.MklSetNumThreadsLocal;

/** Loads the build of OpenBLAS that suits the system, and keeps it to one thread. */
final class OpenBlasLoader {
    /** Ends the name of the folder that holds the older build for Linux on x86-64. */
    private static final String OLDER_BUILD = "-glibc2.17";

    /** The system's loader names the version that it lacks, in whichever language it speaks. */
    private static final Pattern OLD_GLIBC = Pattern.compile("GLIBC(XX)?_\\d");

    private OpenBlasLoader() {}

    /** Throws a {@link LinkageError} if no build can be loaded. */
    static void load() {
        if ("older".equals(System.getProperty("paleofield.blas")) || isGlibcTooOld()) {
            Loader.loadProperties().setProperty("platform.extension", OLDER_BUILD);
        }
        if (Loader.getPlatform().startsWith("windows")) {
            // JavaCPP loads a second copy under another name, and sets the threads of whichever came first.
            preload(org.bytedeco.openblas.presets.openblas.class, "libopenblas");
        }
        openblas.blas_set_num_threads(1);
    }

    /** Tries the current build's smallest library, as the bindings themselves get no second try. */
    private static boolean isGlibcTooOld() {
        try {
            if (Loader.getPlatform().equals("linux-x86_64")) {
                preload(javacpp.class, "jnijavacpp");
            }
            return false;
        } catch (UnsatisfiedLinkError e) {
            return OLD_GLIBC.matcher(words(e)).find();
        }
    }

    private static void preload(Class<?> preset, String library) {
        var properties = Loader.loadProperties(preset, Loader.loadProperties(), true);
        Loader.loadLibrary(preset, Loader.findLibrary(preset, properties, library, false), library);
    }

    /** The number of threads of the copy that does the work, as it reports it; 0 if that copy cannot be asked. */
    static int threads() {
        // The bindings cannot ask, and a function that is found by name may be another copy's. A flag that is set
        // through the bindings shows whether it is; the functions that we call ignore this one.
        for (int flag = 0; flag <= 1; flag++) {
            openblas.LAPACKE_set_nancheck(flag);
            if (call("LAPACKE_get_nancheck") != flag) {
                return 0;
            }
        }
        return Math.max(0, call("openblas_get_num_threads"));
    }

    /** Calls a function without arguments through the bindings' only pointer type that returns a number. */
    private static int call(String function) {
        Pointer address = Loader.addressof(function);
        if (address == null) {
            return -1;
        }
        try (var pointer = new MklSetNumThreadsLocal() {}) {
            return pointer.put(address).call(0);
        }
    }

    /** Why loading failed, as a clause for the analyst. */
    static String cause(Throwable fault) {
        String words = words(fault);
        if (words.contains("failed to map segment")) {
            return "programs may not run from the folder that it is unpacked to, .javacpp in the home folder";
        }
        return OLD_GLIBC.matcher(words).find()
                ? "this system's glibc is too old: it needs 2.34, or 2.17 for the older build that ships for x86-64"
                : words;
    }

    private static String words(Throwable fault) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return String.valueOf(root.getMessage());
    }
}
