package org.paleofield.packaging;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A zip or jar being written. */
final class Archive implements Closeable {
    private final FileSystem zip;

    private Archive(Path file, boolean compress) throws IOException {
        Files.createDirectories(file.getParent());
        zip = FileSystems.newFileSystem(
                file, Map.of("create", true, "noCompression", !compress, "enablePosixFileAttributes", true));
    }

    static Archive compressed(Path file) throws IOException {
        return new Archive(file, true);
    }

    /** For an archive of jars, which would gain nothing from being compressed again. */
    static Archive stored(Path file) throws IOException {
        return new Archive(file, false);
    }

    void add(String name, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(entry(name))) {
            Files.copy(file, out);
        }
    }

    void add(String name, String text) throws IOException {
        Files.writeString(entry(name), text);
    }

    void add(Manifest manifest) throws IOException {
        try (OutputStream out = Files.newOutputStream(entry(JarFile.MANIFEST_NAME))) {
            manifest.write(out);
        }
    }

    void addExecutable(String name, Path file) throws IOException {
        add(name, file);
        Files.setPosixFilePermissions(entry(name), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** Adds the files under a folder whose relative names, written with slashes, are wanted. */
    void addFolder(String prefix, Path folder, Predicate<String> wanted) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = folder.relativize(file).toString().replace('\\', '/');
                if (wanted.test(name)) {
                    add(prefix + name, file);
                }
            }
        }
    }

    private Path entry(String name) throws IOException {
        Path entry = zip.getPath("/", name);
        Files.createDirectories(entry.getParent());
        return entry;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
