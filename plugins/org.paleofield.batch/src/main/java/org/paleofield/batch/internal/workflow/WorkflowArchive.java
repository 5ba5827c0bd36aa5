package org.paleofield.batch.internal.workflow;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** Packs a .knwf file, and unpacks one, trusting neither its names nor its sizes. */
public final class WorkflowArchive {
    private static final long ALWAYS_ALLOWED_BYTES = 256L << 20;
    private static final int MAX_EXPANSION = 100;
    private static final int MAX_ENTRIES = 100_000;

    private final Path archive;
    private final Path folder;

    private WorkflowArchive(Path archive, Path folder) {
        this.archive = archive;
        this.folder = folder;
    }

    /** Returns the workflow's folder, somewhere under the given empty one. */
    static Path unpack(Path archive, Path folder) {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return new WorkflowArchive(archive, folder).unpack(zip);
        } catch (ZipException | IllegalArgumentException e) {
            throw new InputException(
                    archive + " is not a .knwf file, or is damaged (" + e.getMessage() + ").",
                    "Give a KNIME workflow folder, or export the workflow from KNIME again.");
        } catch (IOException e) {
            throw new InputException(
                    archive + " cannot be unpacked (" + e + ").",
                    "Check that the file is whole and that the temporary folder has room.");
        }
    }

    /** Writes an archive with this folder at its top, and returns it. */
    public static Path pack(Path workflow, Path archive) throws IOException {
        if (pack(workflow, archive, Deflater.DEFAULT_COMPRESSION) > mostBytes(archive)) {
            // Data as uniform as this would have it refused.
            pack(workflow, archive, Deflater.NO_COMPRESSION);
        }
        try (FileChannel channel = FileChannel.open(archive, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        return archive;
    }

    /** Returns the bytes that it unpacks to. */
    private static long pack(Path workflow, Path archive, int level) throws IOException {
        long bytes = 0;
        Path above = Objects.requireNonNull(workflow.getParent());
        try (Stream<Path> files = Files.walk(workflow);
                var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
            zip.setLevel(level);
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                zip.putNextEntry(new ZipEntry(above.relativize(file).toString().replace('\\', '/')));
                bytes += Files.copy(file, zip);
            }
        }
        return bytes;
    }

    private static long mostBytes(Path archive) throws IOException {
        return Math.max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * Files.size(archive));
    }

    private Path unpack(ZipFile zip) throws IOException {
        if (zip.size() > MAX_ENTRIES) {
            throw refused("it has " + zip.size() + " entries");
        }
        Map<Path, ZipEntry> files = new LinkedHashMap<>();
        zip.stream().forEach(entry -> {
            String name = entry.getName().replace('\\', '/');
            Path place = WorkflowFolder.inside(folder, name)
                    .orElseThrow(() -> refused("its entry '" + name + "' would land outside the workflow"));
            if (!name.endsWith("/") && files.put(place, entry) != null) {
                throw refused("it holds '" + name + "' twice");
            }
        });
        double bytes = files.values().stream()
                .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                .sum();
        if (bytes > (double) mostBytes(archive)) {
            throw refused("it would unpack to " + Text.number(bytes / 1e6) + " MB, over " + MAX_EXPANSION
                    + " times its size");
        }
        Path workflow = onlyWorkflow(files.keySet());
        for (Map.Entry<Path, ZipEntry> file : files.entrySet()) {
            copy(zip, file.getValue(), file.getKey());
        }
        return workflow;
    }

    /** Metanodes have a workflow.knime too, but deeper down. */
    private Path onlyWorkflow(Set<Path> files) {
        List<Path> all = files.stream()
                .filter(file -> file.endsWith(WorkflowFolder.MAIN_FILE))
                .map(file -> Objects.requireNonNull(file.getParent()))
                .sorted(Comparator.comparingInt(Path::getNameCount))
                .toList();
        if (all.isEmpty() || !all.stream().allMatch(each -> each.startsWith(all.get(0)))) {
            throw new InputException(
                    archive + (all.isEmpty() ? " holds no workflow." : " holds several workflows."),
                    "Export one workflow from KNIME as a .knwf file.");
        }
        return all.get(0);
    }

    private void copy(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[1 << 16];
            long left = entry.getSize();
            for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                left -= n;
                if (left < 0) {
                    throw refused("its entry '" + entry.getName() + "' is larger than it claims");
                }
                out.write(buffer, 0, n);
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("wrong checksum for " + entry.getName());
            }
        }
    }

    private InputException refused(String why) {
        return new InputException(
                archive + " is refused: " + why + ".",
                "Ask its author for a fresh export or, if you trust it, unpack it yourself and give the folder.");
    }
}
