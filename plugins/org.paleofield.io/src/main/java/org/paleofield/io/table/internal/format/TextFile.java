package org.paleofield.io.table.internal.format;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;

/** A file of text in any common encoding, gzipped or not. */
record TextFile(Path path, Charset charset) {
    private static final int HEAD = 1 << 18;
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\x80-\\xFF&&[^\\xA0]]{4}|[\\xC2-\\xC5][\\x80-\\xBF]|(\\x83.){2}");
    private static final Pattern MARKUP = Pattern.compile("\\s*+(<[?!\\w]|(\\[\\s*+)?\\{\\s*+\")");
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Finds the encoding, unless one is named, and refuses lines that are too long or too many. */
    static TextFile of(Path path, String encoding, Monitor monitor) throws IOException {
        Optional<TextFile> known = declared(path, encoding, monitor);
        try {
            return known.orElse(new TextFile(path, UTF_8)).scanned(false, monitor);
        } catch (CharacterCodingException e) {
            if (known.isPresent()) {
                throw e;
            }
            new TextFile(path, StandardCharsets.ISO_8859_1).scanned(true, monitor);
            monitor.raise(
                    Finding.note(
                            Codes.LAYOUT,
                            "The text is not UTF-8 and was read as Windows-1252; if names look wrong, set 'Encoding' (encoding)."));
            return new TextFile(path, WESTERN);
        }
    }

    /** The first whole lines of a file of any size, in the encoding that they suggest. */
    static String glance(Path path, String encoding) throws IOException {
        String head;
        try {
            head = declared(path, encoding, Monitor.silent())
                    .orElse(new TextFile(path, UTF_8))
                    .head();
        } catch (CharacterCodingException e) {
            head = new TextFile(path, WESTERN).head();
        }
        return head.length() < HEAD
                ? head
                : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
    }

    /** If the analyst or the first bytes tell the encoding. */
    private static Optional<TextFile> declared(Path path, String encoding, Monitor monitor) throws IOException {
        if (!encoding.isBlank()) {
            try {
                return Optional.of(new TextFile(path, Charset.forName(encoding.strip())));
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        "The encoding '" + encoding + "' is not known.",
                        "Give one such as UTF-8, UTF-16 or windows-1250, or none.");
            }
        }
        Optional<Charset> wide = wideCharset(start(path, 512));
        wide.ifPresent(charset -> monitor.raise(Finding.note(Codes.LAYOUT, "The encoding is " + charset + ".")));
        return wide.map(charset -> new TextFile(path, charset));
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
            double bytes = 6.0 * (double) size();
            Memory.require(bytes, "The file's text", "the size of the file");
            reader.lines().forEach(line -> {
                lines.add(line);
                if (lines.size() % (1 << 16) == 0) {
                    Memory.require(bytes + 64.0 * lines.size(), "The file's text", "the size of the file");
                }
            });
        }
        return lines;
    }

    /** In bytes, unpacked. */
    long size() throws IOException {
        if (!isGzipped()) {
            return Files.size(path);
        }
        try (InputStream in = bytes(path)) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private boolean isGzipped() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.read() == 0x1f && in.read() == 0x8b;
        }
    }

    /** One pass in pieces, so that no line is ever held whole. XML and JSON may well be one line. */
    private TextFile scanned(boolean western, Monitor monitor) throws IOException {
        boolean markup = isMarkup(head());
        char[] piece = new char[1 << 16];
        long lines = 1;
        long length = 0;
        char last = 0;
        try (BufferedReader reader = open()) {
            for (int count = reader.read(piece); count > 0; count = reader.read(piece)) {
                monitor.checkCancelled();
                int strange = western ? notWestern(piece, count) : -1;
                for (int i = 0; i < count; last = piece[i++]) {
                    if (i == strange) {
                        throw new InputException(
                                "It is not all UTF-8, and line " + lines + " is not Western European text either.",
                                "Set 'Encoding' (encoding), for example to windows-1251 or GBK, or save the table as UTF-8.");
                    }
                    boolean end = piece[i] == '\n' || piece[i] == '\r';
                    length = end ? 0 : length + 1;
                    lines += end && !(last == '\r' && piece[i] == '\n') ? 1 : 0;
                }
                if (length > Limits.LINE && !markup) {
                    throw Limits.lineTooLong(lines, size());
                }
            }
        }
        Limits.requireLines(markup ? 0 : lines);
        return this;
    }

    static boolean isMarkup(String head) {
        return MARKUP.matcher(head).lookingAt();
    }

    /**
     * Western text has its accents one or two at a time. Longer runs are another script, or UTF-8 with a fault in it,
     * unless the line is long enough to be refused for that or the file is not text at all.
     */
    private static int notWestern(char[] piece, int count) {
        String text = new String(piece, 0, count);
        Matcher strange = NOT_WESTERN.matcher(text);
        boolean lines = count < piece.length || text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
        return lines && text.indexOf('\0') < 0 && strange.find() ? strange.start() : -1;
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
