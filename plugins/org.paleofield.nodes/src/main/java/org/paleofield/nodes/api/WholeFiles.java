package org.paleofield.nodes.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import org.paleofield.core.InputException;

/** Writes beside the target and then renames, so that a file appears whole or not at all and an earlier one survives a failure. */
final class WholeFiles {
    private WholeFiles() {}

    static void write(Path target, Execution.Writer writer) {
        if (Files.isDirectory(target)) {
            throw new InputException(target + " is a folder.", "Give the name of a file in it.");
        }
        Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
        // The name ends as the target's does, since writers choose the format by it.
        Path partial = folder.resolve(".partial-" + UUID.randomUUID() + "-" + target.getFileName());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                writer.write(partial);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    target + " cannot be written (" + e + ").",
                    "Check that you may write there and that the disk has room.");
        }
    }
}
