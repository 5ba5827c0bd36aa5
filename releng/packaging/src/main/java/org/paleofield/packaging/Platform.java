package org.paleofield.packaging;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** The systems for which OpenBLAS ships, by JavaCPP's name and by Eclipse's. */
enum Platform {
    LINUX_INTEL("linux-x86_64", "linux", "x86_64"),
    LINUX_ARM("linux-arm64", "linux", "aarch64"),
    MAC_INTEL("macosx-x86_64", "macosx", "x86_64"),
    MAC_ARM("macosx-arm64", "macosx", "aarch64"),
    WINDOWS("windows-x86_64", "win32", "x86_64");

    private final String classifier;
    private final String os;
    private final String arch;

    Platform(String classifier, String os, String arch) {
        this.classifier = classifier;
        this.os = os;
        this.arch = arch;
    }

    /** The names of the jars that hold this system's native libraries. */
    List<String> jars() {
        return List.of("openblas-" + classifier + ".jar", "javacpp-" + classifier + ".jar");
    }

    /** Removes from the jars what only a C compiler needs, and the OpenMP run-time, which is unused and may not ship. */
    void trim(Layout layout) throws IOException {
        for (String jar : jars()) {
            try (FileSystem zip =
                            FileSystems.newFileSystem(layout.work("natives").resolve(jar));
                    Stream<Path> entries = Files.walk(zip.getPath("/"))) {
                for (Path entry : entries.toList()) {
                    if (entry.toString().matches(".*(\\.h|\\.lib|/libomp140.*)")) {
                        Files.delete(entry);
                    }
                }
            }
        }
    }

    /** Writes the fragment that puts the native libraries on the class path of the core bundle. */
    void writeFragment(Layout layout, Path folder) throws IOException {
        String id = "org.paleofield.core." + os + "." + arch;
        String version = layout.version();
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", id);
        headers.putValue("Bundle-Name", "Paleofield OpenBLAS for " + classifier);
        headers.putValue("Bundle-Vendor", "Paleofield");
        headers.putValue("Bundle-Version", version);
        headers.putValue("Fragment-Host", "org.paleofield.core;bundle-version=\"[" + version + "," + version + "]\"");
        headers.putValue("Eclipse-PlatformFilter", "(&(osgi.os=" + os + ")(osgi.arch=" + arch + "))");
        headers.putValue("Bundle-ClassPath", String.join(",", jars()));
        try (Archive fragment = Archive.stored(folder.resolve(id + "_" + version + ".jar"))) {
            fragment.add(manifest);
            for (String jar : jars()) {
                fragment.add(jar, layout.work("natives").resolve(jar));
            }
        }
    }
}
