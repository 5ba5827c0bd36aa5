package org.paleofield.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Copies and compares folders. */
public final class Trees {
    private Trees() {}

    /** Everything under a folder by its relative name: the SHA-256 of each file, and "folder" for each folder. */
    public static Map<String, String> snapshot(Path folder) {
        Map<String, String> snapshot = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.skip(1).toList()) {
                snapshot.put(
                        folder.relativize(file).toString().replace('\\', '/'),
                        Files.isDirectory(file) ? "folder" : sha256(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return snapshot;
    }

    /** Copies a file or a folder, leaving out Maven's target folders, and returns the copy. */
    public static Path copy(Path from, Path to) throws IOException {
        if (Files.isDirectory(from)) {
            Files.createDirectories(to);
            try (Stream<Path> children = Files.list(from)) {
                for (Path child :
                        children.filter(each -> !each.endsWith("target")).toList()) {
                    copy(child, to.resolve(child.getFileName().toString()));
                }
            }
            return to;
        }
        return Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
    }

    private static String sha256(Path file) throws IOException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
