package org.paleofield.io.table.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.io.table.internal.sheet.Limits;

/** A zip file that is read in memory; nothing is ever unpacked to disk. */
final class Archive implements Closeable {
    /** An entry is held as bytes, as text and as what is parsed from it. */
    private static final double COPIES = 6;

    private final ZipFile zip;

    private Archive(ZipFile zip) {
        this.zip = zip;
    }

    static Archive open(Path file) throws IOException {
        var archive = new Archive(new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
        try {
            archive.check();
            return archive;
        } catch (IllegalArgumentException e) {
            archive.close();
            throw new IOException(e.getMessage(), e);
        } catch (InputException e) {
            archive.close();
            throw e;
        }
    }

    /** The first entry whose name ends so, apart from the shadow files of macOS. */
    Optional<String> find(String ending) {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> !name.startsWith("__MACOSX")
                        && (name.endsWith("/" + ending)
                                || name.equals(ending)
                                || (ending.startsWith(".") && name.endsWith(ending))))
                .findFirst();
    }

    /** The text of the entry whose name ends so: UTF-8, or failing that Windows-1252. */
    String text(String ending) throws IOException {
        ZipEntry entry = zip.getEntry(find(ending).orElseThrow(() -> new ZipException("it lacks " + ending)));
        Memory.require(COPIES * (double) entry.getSize(), "Unpacking " + entry.getName(), "the size of the table");
        if (entry.getSize() < 0) {
            throw new ZipException("the size of " + entry.getName() + " is lost");
        }
        byte[] bytes = new byte[(int) entry.getSize()];
        try (InputStream in = zip.getInputStream(entry)) {
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
                throw new ZipException(entry.getName() + " is shorter than it says");
            }
        }
        var checksum = new CRC32();
        checksum.update(bytes);
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException("the checksum of " + entry.getName() + " does not match");
        }
        String text = new String(bytes, isUtf8(bytes) ? UTF_8 : TextFile.WESTERN);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void check() {
        if (zip.size() > Limits.ARCHIVE_ENTRIES) {
            throw new InputException(
                    "The archive has more than " + Limits.ARCHIVE_ENTRIES + " entries.",
                    "Check that it is the right file.");
        }
        zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.matches("(?s)([/\\\\]|[A-Za-z]:|(.*[/\\\\])?\\.\\.([/\\\\]|$)).*"))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(
                            "The archive's entry '" + name + "' points outside it.",
                            "Get the file again from a source that you trust.");
                });
        if (zip.stream()
                        .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                        .sum()
                > (double) Limits.BYTES) {
            throw Limits.tooLarge();
        }
    }

    /** In pieces, since a decoded copy would take twice the entry's size again. */
    private static boolean isUtf8(byte[] bytes) throws IOException {
        try (var reader = new InputStreamReader(new ByteArrayInputStream(bytes), UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
