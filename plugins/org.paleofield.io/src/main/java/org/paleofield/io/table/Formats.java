package org.paleofield.io.table;

import java.io.IOException;
import java.nio.file.Path;
import org.paleofield.core.Monitor;

/** Tells a file's format from its content, and reads it. */
final class Formats {
    private Formats() {}

    static Sheet read(Path file, ProxyOptions options, Monitor monitor) throws IOException {
        return DelimitedText.read(TextFile.of(file, options.encoding(), monitor), options, monitor);
    }
}
