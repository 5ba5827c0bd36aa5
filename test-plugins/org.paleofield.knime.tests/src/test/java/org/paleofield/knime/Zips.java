package org.paleofield.knime;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

final class Zips {
    private Zips() {}

    /** Packs a folder's files under their names relative to {@code base}. */
    static Path write(Path base, Path folder, Path archive) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (Path file : Built.tree(folder)) {
                if (Files.isRegularFile(file)) {
                    zip.putNextEntry(
                            new ZipEntry(base.relativize(file).toString().replace(File.separatorChar, '/')));
                    Files.copy(file, zip);
                }
            }
        }
        return archive;
    }
}
