package org.paleofield.batch.internal.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.io.store.StoredForm;

/**
 * A folder of values by name, which several processes may share without locks. A file holds a value's stored form and
 * then its SHA-256, and appears by renaming. It is not forced to the disk: one that a power cut has damaged is found out.
 */
public final class Cache {
    static final String PARTIAL = ".partial";
    static final Pattern FILE = Pattern.compile("[a-z0-9-]+-[0-9a-f]{64}\\.kept(\\.[0-9a-f-]+\\.partial)?");

    /** A value with the digest of its stored form, which covers its name too. */
    public record Entry(String name, Parts value, Digest digest) {
        /** The name is a word for people, a hyphen, and a SHA-256 of all that the value depends on. */
        public static Entry of(String name, Parts value) {
            return new Entry(name, value, Digest.of(labelled(name, value)));
        }
    }

    private final Path folder;
    private final Room room;
    private final List<Path> absentAtFirst = new ArrayList<>();
    private final Set<Path> written = ConcurrentHashMap.newKeySet();

    /** The folder is made when something is first kept. Entries used since the given time are never removed for room. */
    public Cache(Path folder, long limit, Instant since) {
        this.folder = folder;
        room = new Room(folder, limit, since);
        for (Path path = folder; path != null && !Files.exists(path); path = path.getParent()) {
            absentAtFirst.add(path);
        }
    }

    public Path folder() {
        return folder;
    }

    /** What the entries take on the disk, as far as this process knows. */
    public long bytes() {
        return room.held();
    }

    /** Empty if there is no such entry, or if it is damaged in any way. */
    public Optional<Entry> find(String name) {
        Path file = file(name);
        try (InputStream in = Files.newInputStream(file)) {
            Entry entry = Entry.of(name, StoredForm.read(in).child("value"));
            byte[] expected = entry.digest().hex().getBytes(US_ASCII);
            if (!Arrays.equals(in.readNBytes(expected.length + 1), expected)) {
                return Optional.empty();
            }
            room.use(file);
            return Optional.of(entry);
        } catch (IOException | InputException absentOrDamaged) {
            return Optional.empty();
        }
    }

    public void keep(Entry entry) throws IOException {
        Path file = file(entry.name());
        Path partial = folder.resolve(file.getFileName() + "." + UUID.randomUUID() + PARTIAL);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder.toFile().getCanonicalFile().toPath());
        }
        room.admit(entry.digest().bytes());
        long replaced = file.toFile().length();
        try {
            try (OutputStream out = Files.newOutputStream(partial)) {
                StoredForm.write(labelled(entry.name(), entry.value()), out);
                out.write(entry.digest().hex().getBytes(US_ASCII));
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        room.release(replaced);
        room.use(file);
        written.add(file);
    }

    /** Removes an entry that this run has used, if it is there. One that cannot be removed goes when room is short. */
    public void discard(String name) {
        File file = file(name).toFile();
        long bytes = file.length();
        if (file.delete()) {
            room.release(bytes);
        }
    }

    public void trim() throws IOException {
        room.trim();
    }

    /** If the folder did not exist before, removes what this process put there, and the folders made for it. */
    public boolean removeIfNew() {
        if (absentAtFirst.isEmpty()) {
            return false;
        }
        // A folder that another run has begun to use is not empty, and stays.
        written.forEach(file -> file.toFile().delete());
        absentAtFirst.forEach(path -> path.toFile().delete());
        return true;
    }

    private Path file(String name) {
        return folder.resolve(name + ".kept");
    }

    private static Parts labelled(String name, Parts value) {
        return Parts.of("kept", 1).with("name", name).with("value", value);
    }
}
