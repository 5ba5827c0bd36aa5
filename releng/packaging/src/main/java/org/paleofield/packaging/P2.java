package org.paleofield.packaging;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** Runs Eclipse's provisioning applications (the publishers and the director) in a process of their own. */
public final class P2 {
    private final List<Path> bundles;
    private final Path scratch;

    /** Uses the p2 bundles in one folder, and keeps p2's own state in another. */
    public P2(Path plugins, Path scratch) throws IOException {
        try (Stream<Path> files = Files.list(plugins)) {
            this.bundles = files.sorted().toList();
        }
        this.scratch = scratch;
    }

    /** Returns the jar of the bundle with the given symbolic name. */
    public Path bundle(String name) {
        return bundles.stream()
                .filter(jar -> jar.getFileName().toString().startsWith(name + "_"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("p2 has no bundle " + name));
    }

    /** Runs {@code org.eclipse.equinox.p2.APPLICATION}; a failure carries all that it printed. */
    public void run(String application, Object... arguments) throws IOException, InterruptedException {
        Path configuration = Layout.emptied(scratch.resolve("configuration"));
        try (OutputStream out = Files.newOutputStream(configuration.resolve("config.ini"))) {
            settings().store(out, null);
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                bundle("org.eclipse.equinox.launcher").toString(),
                "-nosplash",
                "-consoleLog",
                "-configuration",
                configuration.toString(),
                "-application",
                "org.eclipse.equinox.p2." + application));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path log = scratch.resolve("p2.log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (process.waitFor() != 0) {
            throw new IOException("p2 " + application + " failed:\n" + Files.readString(log));
        }
    }

    private Properties settings() {
        Path framework = bundle("org.eclipse.osgi");
        List<Path> started = List.of(bundle("org.apache.felix.scr"), bundle("org.eclipse.core.runtime"));
        Properties settings = new Properties();
        settings.setProperty("osgi.framework", "file:" + framework);
        settings.setProperty("osgi.instance.area", "@none");
        settings.setProperty("eclipse.p2.data.area", "@config.dir/p2");
        settings.setProperty(
                "osgi.bundles",
                bundles.stream()
                        .filter(jar -> !jar.equals(framework))
                        .map(jar -> "reference:file:" + jar + (started.contains(jar) ? "@start" : ""))
                        .collect(joining(",")));
        return settings;
    }
}
