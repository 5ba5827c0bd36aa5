package org.paleofield.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;

/** A file of text in any common encoding, gzipped or not. */
record TextFile(Path path, Charset charset) {
    private static final int HEAD = 1 << 18;
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\x80-\\xFF&&[^\\xA0]]{4}|[\\xC2-\\xC5][\\x80-\\xBF]|(\\x83.){2}");
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Finds the encoding, unless one is named. */
    static TextFile of(Path path, String encoding, Monitor monitor) throws IOException {
        if (!encoding.isBlank()) {
            try {
                return new TextFile(path, Charset.forName(encoding.strip()));
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        "The encoding '" + encoding + "' is not known.",
                        "Give one such as UTF-8, UTF-16 or windows-1250, or none.");
            }
        }
        byte[] start = start(path, 512);
        Optional<Charset> wide = wideCharset(start);
        if (wide.isPresent()) {
            monitor.note("The encoding is " + wide.get() + ".");
            return new TextFile(path, wide.get());
        }
        var utf8 = new TextFile(path, UTF_8);
        try (BufferedReader reader = utf8.open()) {
            while (reader.skip(1 << 22) > 0) {
                monitor.checkCancelled();
            }
            return utf8;
        } catch (CharacterCodingException e) {
            requireWestern(path, monitor);
            monitor.note(
                    "The text is not UTF-8 and was read as Windows-1252; if names look wrong, set 'Encoding' (encoding).");
            return new TextFile(path, WESTERN);
        }
    }

    /** The bytes, unpacked if they are gzipped. */
    static InputStream bytes(Path path) throws IOException {
        var in = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
        try {
            in.mark(2);
            boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            return Limits.bounded(gzipped ? new GZIPInputStream(in, 1 << 16) : in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    static byte[] start(Path path, int length) throws IOException {
        try (InputStream in = bytes(path)) {
            return in.readNBytes(length);
        }
    }

    /** The text after any byte-order mark. Bytes that the encoding does not allow are an error. */
    BufferedReader open() throws IOException {
        var reader = new BufferedReader(new InputStreamReader(bytes(path), charset.newDecoder()), 1 << 16);
        try {
            do {
                reader.mark(1);
            } while (reader.read() == '\uFEFF');
            reader.reset();
            return reader;
        } catch (IOException e) {
            reader.close();
            throw e;
        }
    }

    /** The first lines: enough to tell the format and the dialect. */
    String head() throws IOException {
        try (BufferedReader reader = open()) {
            CharBuffer buffer = CharBuffer.allocate(HEAD);
            int count = 0;
            while (buffer.hasRemaining() && count >= 0) {
                count = reader.read(buffer);
            }
            return buffer.flip().toString();
        }
    }

    /** Every line, for the formats whose metadata and data are interleaved. */
    List<String> lines() throws IOException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader reader = open()) {
            Memory.require(6.0 * (double) size(), "The file's text", "the size of the file");
            reader.lines().forEach(lines::add);
        }
        return lines;
    }

    /** In bytes, unpacked. */
    long size() throws IOException {
        try (InputStream in = bytes(path)) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }

    /** Western text has its accents one or two at a time. Longer runs are another script, or UTF-8 with a fault in it. */
    private static void requireWestern(Path path, Monitor monitor) throws IOException {
        try (BufferedReader reader = new TextFile(path, StandardCharsets.ISO_8859_1).open()) {
            int number = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                monitor.checkCancelled();
                number++;
                if (line.indexOf('\0') < 0 && NOT_WESTERN.matcher(line).find()) {
                    throw new InputException(
                            "It is not all UTF-8, and line " + number + " is not Western European text either.",
                            "Set 'Encoding' (encoding), for example to windows-1251 or GBK, or save the table as UTF-8.");
                }
            }
        }
    }

    /** By the byte-order mark, or by the zero bytes that Latin letters have in these encodings. */
    private static Optional<Charset> wideCharset(byte[] start) {
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Optional.of(Charset.forName(mark.startsWith("ff") ? "UTF-32LE" : "UTF-32BE"));
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (mark.startsWith("fffe") || (zeros[0] == 0 && 4 * zeros[1] > start.length)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (mark.startsWith("feff") || (zeros[1] == 0 && 4 * zeros[0] > start.length)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }
}
