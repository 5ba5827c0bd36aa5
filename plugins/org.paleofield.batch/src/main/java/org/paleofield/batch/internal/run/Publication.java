package org.paleofield.batch.internal.run;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.paleofield.core.InputException;

/**
 * Puts a run's files in place: all of them, or none. Every earlier file is saved before any is replaced.
 *
 * @param links whether an earlier file is saved as a second link, so that its name is never without a whole file.
 *     Otherwise it is moved aside, which on Windows fails, before anything has changed, if a program holds it open.
 */
record Publication(Renaming renaming, boolean links) {
    static final Publication ON_THIS_SYSTEM =
            new Publication((from, to) -> Files.move(from, to, ATOMIC_MOVE), File.separatorChar == '/');

    /** Renames a file in one step, in place of any other of that name. */
    @FunctionalInterface
    interface Renaming {
        void move(Path from, Path to) throws IOException;
    }

    /** Takes the staged file of each target, in the order in which they are to appear. */
    void publish(Map<Path, Path> stagedByTarget) {
        List<Replacement> all = new ArrayList<>();
        stagedByTarget.forEach((target, staged) -> all.add(new Replacement(target, staged)));
        for (Stage stage : List.<Stage>of(Replacement::prepare, Replacement::saveEarlier, Replacement::place)) {
            for (Replacement file : all) {
                try {
                    stage.apply(file);
                } catch (IOException fault) {
                    throw undo(all, file.target, fault);
                }
            }
        }
    }

    private static InputException undo(List<Replacement> all, Path target, IOException fault) {
        List<String> stuck = new ArrayList<>();
        for (Replacement file : all) {
            try {
                file.undo();
            } catch (IOException e) {
                stuck.add(file.rescue());
            }
        }
        String reason = fault instanceof FileSystemException system
                ? Objects.requireNonNullElse(system.getReason(), "it is in use, protected or in the way")
                : String.valueOf(fault.getMessage());
        return new InputException(
                "The results cannot be put in place, as " + target + " cannot be written ("
                        + reason.strip().replaceFirst("\\.$", "") + "). "
                        + (stuck.isEmpty() ? "The earlier results are as they were." : String.join(" ", stuck)),
                "Close any program that holds it open, such as Excel, and run again; or choose another --out.");
    }

    private interface Stage {
        void apply(Replacement file) throws IOException;
    }

    /** One file's way into place, and back. */
    private final class Replacement {
        private final Path target;
        private final Path staged;
        private final Path earlier;
        private boolean saved;
        private boolean changed;

        Replacement(Path target, Path staged) {
            this.target = target;
            this.staged = staged;
            earlier = staged.resolveSibling("earlier-" + UUID.randomUUID());
        }

        /** A power cut must not put an empty file in an earlier one's place, and some disks admit only now that they are full. */
        void prepare() throws IOException {
            try (FileChannel channel = FileChannel.open(staged, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            if (Files.isDirectory(target)) {
                throw new IOException("it is a folder");
            }
        }

        void saveEarlier() throws IOException {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                if (!links || !link()) {
                    renaming.move(target, earlier);
                    changed = true;
                }
                saved = true;
            }
        }

        void place() throws IOException {
            Files.createDirectories(
                    target.resolveSibling("").toFile().getCanonicalFile().toPath());
            renaming.move(staged, target);
            changed = true;
        }

        void undo() throws IOException {
            if (changed && saved) {
                renaming.move(earlier, target);
            } else if (changed) {
                renaming.move(target, staged);
            }
        }

        /** Takes an earlier file that could not be put back out of the hidden folder, which is about to go, and says so. */
        String rescue() {
            if (!saved) {
                return "The new " + target + " could not be taken away again.";
            }
            Path beside = target.resolveSibling(earlier.getFileName() + "-" + target.getFileName());
            try {
                renaming.move(earlier, beside);
                return "The earlier " + target + " could not be put back, and is now " + beside + ".";
            } catch (IOException e) {
                return "The earlier " + target + " could not be put back.";
            }
        }

        private boolean link() {
            try {
                return !Files.isSymbolicLink(target) && Files.exists(Files.createLink(earlier, target));
            } catch (IOException | UnsupportedOperationException noLinks) {
                return false;
            }
        }
    }
}
