package org.paleofield.knime.internal.adapter;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.knime.core.util.FileUtil;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;

/** Local copies of remote inputs, for the length of one run. */
final class Downloads {
    private final Monitor monitor;
    private final Map<String, Path> copies = new HashMap<>();
    private final List<File> folders = new ArrayList<>();

    Downloads(Monitor monitor) {
        this.monitor = monitor;
    }

    synchronized Path fetch(URL url) {
        return copies.computeIfAbsent(url.toString(), key -> copy(url));
    }

    synchronized void delete() {
        folders.forEach(FileUtil::deleteRecursively);
    }

    private Path copy(URL url) {
        // The copy keeps its name, as readers choose the format by it.
        String name = url.getPath().replaceFirst(".*/", "").replaceAll("[^\\w.-]", "_");
        monitor.progress(0, "Downloading " + name);
        try (InputStream in = FileUtil.openStreamWithTimeout(url)) {
            File folder = FileUtil.createTempDir("paleofield");
            folders.add(folder);
            Path file = folder.toPath().resolve(name.matches("\\.*") ? "download" : name);
            try (OutputStream out = Files.newOutputStream(file)) {
                byte[] block = new byte[1 << 16];
                for (int count = in.read(block); count >= 0; count = in.read(block)) {
                    monitor.checkCancelled();
                    out.write(block, 0, count);
                }
            }
            return file;
        } catch (IOException e) {
            throw new InputException(
                    url + " cannot be downloaded (" + e + ").",
                    "Check the address, or put a copy in the workflow's data folder.");
        }
    }
}
