package org.paleofield.packaging;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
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

    /** Those jars, and for Linux on x86-64 the older build too. */
    private List<Path> natives(Layout layout) {
        Path older = layout.root().resolve("releng/older-openblas/target/older-openblas-" + layout.version() + ".jar");
        return Stream.concat(
                        jars().stream().map(layout.work("natives")::resolve),
                        this == LINUX_INTEL ? Stream.of(older) : Stream.empty())
                .toList();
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
        headers.putValue(
                "Bundle-ClassPath",
                natives(layout).stream()
                        .map(jar -> jar.getFileName().toString())
                        .collect(Collectors.joining(",")));
        try (Archive fragment = Archive.stored(folder.resolve(id + "_" + version + ".jar"))) {
            fragment.add(manifest);
            for (Path jar : natives(layout)) {
                fragment.add(jar.getFileName().toString(), jar);
            }
        }
    }
}
