package org.paleofield.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** A zip or jar being written. The JDK's writers cannot both mark a script executable and write what p2 accepts. */
final class Archive implements Closeable {
    private static final int PLAIN = 0100644;
    private static final int EXECUTABLE = 0100755;

    private final ZipArchiveOutputStream zip;

    private Archive(Path file, int method) throws IOException {
        Files.createDirectories(file.getParent());
        zip = new ZipArchiveOutputStream(file);
        zip.setMethod(method);
    }

    static Archive compressed(Path file) throws IOException {
        return new Archive(file, ZipEntry.DEFLATED);
    }

    /** For an archive of jars, which would gain nothing from being compressed again. */
    static Archive stored(Path file) throws IOException {
        return new Archive(file, ZipEntry.STORED);
    }

    void add(String name, Path file) throws IOException {
        add(name, Files.readAllBytes(file), PLAIN);
    }

    void add(String name, String text) throws IOException {
        add(name, text.getBytes(UTF_8), PLAIN);
    }

    void add(Manifest manifest) throws IOException {
        var bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        add(JarFile.MANIFEST_NAME, bytes.toByteArray(), PLAIN);
    }

    private void add(String name, byte[] content, int mode) throws IOException {
        var entry = new ZipArchiveEntry(name);
        entry.setUnixMode(mode);
        entry.setSize(content.length);
        zip.putArchiveEntry(entry);
        zip.write(content);
        zip.closeArchiveEntry();
    }

    void addExecutable(String name, Path file) throws IOException {
        add(name, Files.readAllBytes(file), EXECUTABLE);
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

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
