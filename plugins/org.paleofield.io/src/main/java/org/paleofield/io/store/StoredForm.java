package org.paleofield.io.store;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;

/**
 * Writes {@link Parts} to a stream and reads them back. The stream holds a signature, the format's version, and the tree
 * in checksummed blocks, so that damage is found before a length or a value is believed.
 */
public final class StoredForm {
    /** The version that is written, and the newest that can be read. */
    public static final int VERSION = 1;

    private static final byte[] SIGNATURE = "PALEOFLD".getBytes(StandardCharsets.US_ASCII);

    private StoredForm() {}

    /** Equal parts give equal bytes. The stream is flushed and left open. */
    public static void write(Parts parts, OutputStream out) throws IOException {
        out.write(SIGNATURE);
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(VERSION).array());
        var writer = new PartsWriter(out);
        writer.parts(parts);
        writer.flush();
    }

    /**
     * Reads one value and not a byte more. The stream is left open.
     *
     * @throws InputException if the bytes are damaged, or were written by a newer release
     */
    public static Parts read(InputStream in) throws IOException {
        if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
            throw damaged("it does not begin as a Paleofield value does");
        }
        try {
            int version = new DataInputStream(in).readInt();
            if (version > VERSION) {
                throw new InputException(
                        "The stored value has format version " + version + ", and this release reads up to " + VERSION
                                + ".",
                        "Update Paleofield to open it.");
            }
            if (version < 1) {
                throw damaged("its version is " + version);
            }
            return new PartsReader(in).parts(0);
        } catch (EOFException e) {
            throw damaged("it ends too soon");
        }
    }

    static InputException damaged(String sign) {
        return new InputException("The stored value is damaged: " + sign + ".", "Reset the node and run it again.");
    }
}
