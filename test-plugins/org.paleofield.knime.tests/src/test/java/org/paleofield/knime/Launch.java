package org.paleofield.knime;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.paleofield.testing.Command;

/** One start of KNIME with Paleofield added, in a configuration, workspace and home folder of its own. */
final class Launch {
    private final Installation knime;
    private final Path folder;
    private final List<Path> bundles = new ArrayList<>(Built.bundles());
    private final List<String> options = new ArrayList<>();

    Launch(Installation knime, String name) throws IOException {
        this.knime = knime;
        folder = Built.scratch("launches/" + name);
    }

    Launch with(Path bundle) {
        bundles.add(bundle);
        return this;
    }

    Launch option(String javaOption) {
        options.add(javaOption);
        return this;
    }

    /** Runs KNIME's own batch application, with no display. */
    Command batch(String... arguments) throws IOException {
        var process = new ProcessBuilder(command("org.knime.product.KNIME_BATCH_APPLICATION", arguments));
        process.environment().remove("DISPLAY");
        return Command.run(process);
    }

    /** Runs an application that opens windows; on Linux they open on a virtual screen. */
    Command withDisplay(String application) throws IOException {
        List<String> command = new ArrayList<>();
        if (System.getProperty("os.name").equals("Linux")) {
            command.addAll(
                    List.of("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1200x24 -nolisten tcp"));
        }
        command.addAll(option("-Djava.awt.headless=false").command(application));
        return Command.run(new ProcessBuilder(command));
    }

    private List<String> command(String application, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(knime.javaOptions());
        command.addAll(List.of(
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "-Dknime.globaltimer.disable=true",
                "-Duser.home=" + Files.createDirectories(folder.resolve("home")),
                // Shared, so that the native libraries are unpacked once.
                "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolveSibling("natives"),
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp"))));
        command.addAll(options);
        command.addAll(List.of("-jar", knime.launcher().toString(), "-nosplash", "-consoleLog"));
        command.addAll(List.of("-configuration", configuration().toString()));
        command.addAll(List.of("-data", workspace().toString(), "-application", application));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Batch sends usage statistics unless its workspace forbids it: knime.globaltimer.disable only stops their counting. */
    private Path workspace() throws IOException {
        Path workspace = folder.resolve("workspace");
        Path settings =
                Files.createDirectories(workspace.resolve(".metadata/.plugins/org.eclipse.core.runtime/.settings"));
        Files.writeString(settings.resolve("org.knime.workbench.core.prefs"), "knime.sendAnonymousStatistics=false\n");
        return workspace;
    }

    private Path configuration() throws IOException {
        Path configuration = folder.resolve("configuration");
        List<String> lines = new ArrayList<>(knime.bundles());
        for (Path bundle : bundles) {
            try (var jar = new JarFile(bundle.toFile())) {
                Attributes headers = jar.getManifest().getMainAttributes();
                String name = headers.getValue("Bundle-SymbolicName").replaceFirst(";.*", "");
                String uri = bundle.toUri().toString().replace(",", "%2C");
                lines.add(String.join(",", name, headers.getValue("Bundle-Version"), uri, "4", "false"));
            }
        }
        Files.createDirectories(configuration.resolve(Installation.BUNDLES).getParent());
        Files.write(configuration.resolve(Installation.BUNDLES), lines);
        var settings = new Properties();
        try (InputStream in = Files.newInputStream(knime.home().resolve("configuration/config.ini"))) {
            settings.load(in);
        }
        settings.setProperty("osgi.configuration.cascaded", "false");
        settings.setProperty("eclipse.p2.data.area", "@config.dir/p2");
        try (OutputStream out = Files.newOutputStream(configuration.resolve("config.ini"))) {
            settings.store(out, null);
        }
        return configuration;
    }
}
