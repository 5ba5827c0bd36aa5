package org.paleofield.batch.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.paleofield.core.InputException;

/**
 * Holds a run's files in hidden folders beside their destinations, and renames them all into place at the end. Until
 * then no destination is touched and no folder is made for it.
 */
final class Staging {
    private final Invocation invocation;
    private final Map<Path, Path> scratchByAncestor = new HashMap<>();
    private final Map<Path, Path> stagedByTarget = new LinkedHashMap<>();

    Staging(Invocation invocation) {
        this.invocation = invocation;
    }

    /** Where to write a file for now. Refuses at once a target that could not be written later. */
    Path place(Path target) {
        if (Files.isDirectory(target)) {
            throw new InputException(target + " is a folder.", "Give the name of a file, or choose another --out.");
        }
        return stagedByTarget.computeIfAbsent(target, this::stage);
    }

    /** The file that this run has written for a path, or else the path itself. */
    Path current(Path path) {
        Path staged = stagedByTarget.get(path);
        return staged != null && Files.exists(staged) ? staged : path;
    }

    /** The targets that have been written, with their files. */
    Map<Path, Path> written() {
        Map<Path, Path> written = new LinkedHashMap<>(stagedByTarget);
        written.values().removeIf(staged -> !Files.isRegularFile(staged));
        return written;
    }

    /** Moves every file into place. If one cannot be moved, the earlier files are all put back. */
    void publish() {
        invocation.uninterrupted(() -> {
            Deque<Move> done = new ArrayDeque<>();
            try {
                for (Map.Entry<Path, Path> file : written().entrySet()) {
                    Path target = file.getKey();
                    Path staged = file.getValue();
                    Files.createDirectories(
                            parent(target).toFile().getCanonicalFile().toPath());
                    if (Files.isDirectory(target)) {
                        throw new IOException(target + " is a folder");
                    }
                    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                        done.push(new Move(target, Files.createTempFile(parent(staged), "earlier", null)).make());
                    }
                    done.push(new Move(staged, target).make());
                }
            } catch (IOException e) {
                done.forEach(Move::undo);
                throw new InputException(
                        "The results cannot be put in place (" + e + ").",
                        "Close any program that holds them open, or choose another --out.");
            }
        });
    }

    /** The nearest folder that exists is on the target's file system, so that the last step is a mere renaming. */
    private Path stage(Path target) {
        Path ancestor = parent(target);
        while (!Files.exists(ancestor)) {
            ancestor = parent(ancestor);
        }
        if (!Files.isDirectory(ancestor)) {
            throw new InputException(
                    ancestor + " is a file, so " + target + " cannot be written.", "Choose another --out.");
        }
        return scratchByAncestor.computeIfAbsent(ancestor, invocation::scratch).resolve(ancestor.relativize(target));
    }

    private static Path parent(Path path) {
        Path parent = path.getParent();
        if (parent == null) {
            throw new InputException("Nothing can be written under " + path + ".", "Choose another --out.");
        }
        return parent;
    }

    private record Move(Path from, Path to) {
        Move make() throws IOException {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            return this;
        }

        void undo() {
            try {
                Files.move(to, from, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
