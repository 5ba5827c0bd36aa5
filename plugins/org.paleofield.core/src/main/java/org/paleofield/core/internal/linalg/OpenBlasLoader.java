package org.paleofield.core.internal.linalg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.MklSetNumThreadsLocal;

/** Loads the build of OpenBLAS that suits the system, and keeps it to one thread. */
final class OpenBlasLoader {
    /** Ends the name of the folder that holds the older build for Linux on x86-64. */
    private static final String OLDER_BUILD = "-glibc2.17";

    /** Since 2.34, the first that the current build runs on, the C library's file has no version in its name. */
    private static final Pattern OLD_GLIBC = Pattern.compile("/libc-(2\\.\\d+)[.\\d]*\\.so");

    private OpenBlasLoader() {}

    /** Throws a {@link LinkageError} if no build can be loaded. */
    static void load() {
        if ("older".equals(System.getProperty("paleofield.blas"))
                || oldGlibc(loadedFiles()).isPresent()) {
            Loader.loadProperties().setProperty("platform.extension", OLDER_BUILD);
        }
        if (Loader.getPlatform().startsWith("windows")) {
            // JavaCPP loads a second copy under another name, and sets the threads of whichever came first.
            Class<?> preset = org.bytedeco.openblas.presets.openblas.class;
            var properties = Loader.loadProperties(preset, Loader.loadProperties(), true);
            Loader.loadLibrary(preset, Loader.findLibrary(preset, properties, "libopenblas", false), "libopenblas");
        }
        openblas.blas_set_num_threads(1);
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
        return cause(fault, loadedFiles());
    }

    static String cause(Throwable fault, String loadedFiles) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String words = String.valueOf(root.getMessage());
        if (words.contains("failed to map segment")) {
            return "programs may not run from the folder that it is unpacked to, .javacpp in the home folder";
        }
        if (loadedFiles.contains("/ld-musl-")) {
            return "it needs glibc, and this system has musl";
        }
        return oldGlibc(loadedFiles)
                .map(version -> "it needs glibc 2.34 or later, this system has " + version
                        + ", and the older build, for x86-64 with glibc 2.17 or later, did not load either: " + words)
                .orElse(words);
    }

    private static Optional<String> oldGlibc(String loadedFiles) {
        return OLD_GLIBC.matcher(loadedFiles).results().findFirst().map((MatchResult match) -> match.group(1));
    }

    /** Empty except on Linux. */
    private static String loadedFiles() {
        try {
            return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1);
        } catch (IOException notLinux) {
            return "";
        }
    }
}
