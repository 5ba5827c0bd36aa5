package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a part is run with.
 *
 * @param folder the part's own, for its logs and draws
 * @param only the variants that were asked for, as in {@code lake-scaling:taxa}; none means all
 * @param launcher the suite's main class
 * @param arguments those that select this part, and its options, in a fresh process
 */
public record Context(
        Data data, Path folder, List<String> only, boolean reuseStan, String launcher, List<String> arguments) {
    static final String DEFAULT_HEAP = "2g";

    /** Runs {@link Part#measure} in a fresh JVM, which has this one's options, and returns what that recorded. */
    Usage measure(String variant, String heap) throws IOException {
        List<String> options = new ArrayList<>(List.of("-Xmx" + heap));
        options.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        List<String> command = Processes.java(options, Processes.CLASS_PATH, launcher);
        command.addAll(arguments);
        command.add("--measure=" + variant);
        Files.deleteIfExists(usage(variant));
        Processes.run(command, log(variant), Processes.NO_LIMIT);
        return recorded(variant);
    }

    Usage recorded(String variant) throws IOException {
        return Usage.read(usage(variant));
    }

    void record(String variant, Usage usage) throws IOException {
        usage.write(usage(variant));
    }

    Path log(String variant) {
        return folder.resolve(variant + ".log");
    }

    private Path usage(String variant) {
        return folder.resolve(variant + ".usage");
    }
}
