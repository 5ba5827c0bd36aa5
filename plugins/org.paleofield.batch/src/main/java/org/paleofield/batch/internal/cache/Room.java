package org.paleofield.batch.internal.cache;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.core.Text;

/**
 * Keeps a cache within its limit, and within what it leaves free on the disk, so that results find room. It removes the
 * entries that have gone unused the longest, but never those of the present run, nor a file that is not an entry.
 */
final class Room {
    /** A file takes whole blocks. */
    private static final long BLOCK = 4096;

    /** An unfinished entry that has not grown for this long was left by a process that was killed. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    private record Stored(File file, long used, long bytes) {}

    private final Path folder;
    private final long limit;
    private final Instant since;
    private final Set<File> inUse = new HashSet<>();
    private final Deque<Stored> oldestFirst = new ArrayDeque<>();
    private long held;

    /** Entries that any process has used since the given time count as the present run's. */
    Room(Path folder, long limit, Instant since) {
        this.folder = folder;
        this.limit = limit;
        this.since = since;
        long abandoned = Instant.now().minus(ABANDONED).toEpochMilli();
        Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .filter(file -> Cache.FILE.matcher(file.getName()).matches())
                .map(file -> new Stored(file, file.lastModified(), blocks(file.length())))
                .sorted(Comparator.comparingLong(Stored::used))
                .forEach(stored -> {
                    boolean partial = stored.file().getName().endsWith(Cache.PARTIAL);
                    if (!(partial && stored.used() < abandoned && stored.file().delete())) {
                        oldestFirst.add(stored);
                        held += stored.bytes();
                    }
                });
    }

    synchronized void use(Path entry) {
        inUse.add(entry.toFile());
        // Where the date cannot be set, the entry is merely removed sooner by a later run.
        boolean unused = entry.toFile().setLastModified(System.currentTimeMillis());
    }

    /** Makes room for a new entry, or else removes nothing. */
    synchronized void admit(long bytes) throws IOException {
        File disk = folder.toFile();
        long onDisk = disk.getTotalSpace() == 0 ? Long.MAX_VALUE : disk.getUsableSpace() / 2 + held / 2;
        long allowed = Math.min(limit, onDisk) - blocks(bytes);
        if (held > allowed && !canShrinkTo(allowed)) {
            throw new IOException(
                    onDisk < limit
                            ? "its disk is nearly full"
                            : "it would exceed its limit of " + Text.number((double) limit / 1e9)
                                    + " GB, which --cache-limit sets");
        }
        shrinkTo(allowed);
        held += blocks(bytes);
    }

    /** Counts an entry of this size as gone. */
    synchronized void release(long bytes) {
        held = Math.max(0, held - blocks(bytes));
    }

    synchronized long held() {
        return held;
    }

    /** Applies a limit that is lower than an earlier run's. */
    synchronized void trim() throws IOException {
        shrinkTo(limit);
    }

    private boolean canShrinkTo(long allowed) {
        oldestFirst.removeIf(stored -> inUse.contains(stored.file()));
        long left = held;
        for (Stored stored : oldestFirst) {
            if (left <= allowed) {
                break;
            }
            left -= isSpare(stored) ? stored.bytes() : 0;
        }
        return left <= allowed;
    }

    private void shrinkTo(long allowed) throws IOException {
        while (held > allowed && !oldestFirst.isEmpty()) {
            Stored stored = oldestFirst.remove();
            if (isSpare(stored)) {
                Files.deleteIfExists(stored.file().toPath());
                held -= stored.bytes();
            }
        }
    }

    private boolean isSpare(Stored stored) {
        return !inUse.contains(stored.file()) && stored.file().lastModified() < since.toEpochMilli();
    }

    private static long blocks(long bytes) {
        return (bytes + BLOCK - 1) / BLOCK * BLOCK;
    }
}
