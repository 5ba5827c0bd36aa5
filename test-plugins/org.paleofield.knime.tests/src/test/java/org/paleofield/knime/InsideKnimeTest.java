package org.paleofield.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;

/**
 * Runs the tests in src/knime/java inside KNIME, as a fragment of the adapter, and reports each as a test here.
 * {@code -Dknime.tests} is a pattern for their class names, and {@code -Dknime.nodes} one for the ids of the nodes tried. Screenshots go to target/knime/screenshots.
 */
class InsideKnimeTest {
    @TestFactory
    Stream<DynamicTest> insideKnime() throws IOException {
        Installation knime = Installation.find();
        List<String> executed = new ArrayList<>();
        for (Path workflow : Built.workflows()) {
            executed.add(BatchRun.of(knime, workflow).saved().toString());
        }
        Path fragment = fragment(knime);
        Path folder = Built.scratch("outcomes");
        Path screenshots = Built.scratch("screenshots");
        var results = new Properties();
        for (String tests : batches()) {
            Path outcomes = folder.resolve(tests.replaceAll("\\|.*", "") + ".properties");
            Command command = new Launch(knime, "inside")
                    .with(fragment)
                    .option("-ea:org.paleofield...")
                    .option("-Dpaleofield.swing=" + Boolean.getBoolean("paleofield.swing"))
                    .option("-Dinside.repository=" + Folders.repository())
                    .option("-Dinside.executed=" + String.join(File.pathSeparator, executed))
                    .option("-Dinside.nodes=" + System.getProperty("knime.nodes", ".*"))
                    .option("-Dinside.tests=" + tests)
                    .option("-Dinside.screenshots=" + screenshots)
                    .option("-Dinside.outcomes=" + outcomes)
                    .withDisplay("org.paleofield.knime.tests");
            Files.writeString(
                    folder.resolve("knime.log"),
                    command.output() + command.err(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            try (InputStream in = Files.newInputStream(outcomes)) {
                results.load(in);
            }
        }
        assertThat(results).isNotEmpty();
        return results.stringPropertyNames().stream()
                .sorted()
                .map(name -> dynamicTest(name, () -> report(name, results.getProperty(name))));
    }

    /** Patterns of class names, one for each start of KNIME: a start has a time limit, so the slow classes go alone. */
    private static Collection<String> batches() throws IOException {
        return Built.tree(Built.MODULE.resolve("src/knime/java")).stream()
                .map(file -> file.getFileName().toString().replace(".java", ""))
                .filter(name -> name.endsWith("Test") && name.matches(System.getProperty("knime.tests", ".*")))
                .collect(Collectors.groupingBy(
                        name -> name.matches("(Web.*|Release)Test") ? name : "", TreeMap::new, Collectors.joining("|")))
                .values();
    }

    private static void report(String name, String outcome) {
        if (outcome.startsWith("ABORTED")) {
            Folders.skip(name + ": " + outcome.lines().findFirst().orElseThrow());
        }
        if (!outcome.equals("SUCCESSFUL")) {
            throw new AssertionError(name + ": " + outcome);
        }
    }

    private static Path fragment(Installation knime) throws IOException {
        Path folder = Built.scratch("fragment");
        Path content = Files.createDirectories(folder.resolve("content"));
        Javac.compile(Built.MODULE.resolve("src/knime/java"), knime, content);
        Files.copy(Built.MODULE.resolve("src/knime/fragment.xml"), content.resolve("fragment.xml"));
        List<String> classPath = new ArrayList<>(List.of("."));
        for (Path library : Javac.testClassPath()) {
            String name = library.getFileName().toString();
            if (name.matches(
                            "(junit-|assertj-|opentest4j|byte-buddy|selenium-|opentelemetry-|guava|failureaccess).*\\.jar")
                    && !classPath.contains(name)) {
                Files.copy(library, content.resolve(name));
                classPath.add(name);
            }
        }
        var manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "org.paleofield.knime.inside;singleton:=true");
        headers.putValue("Bundle-Version", "1.0.0");
        headers.putValue("Fragment-Host", "org.paleofield.knime");
        headers.putValue("Bundle-ClassPath", String.join(",", classPath));
        headers.putValue("DynamicImport-Package", "org.paleofield.*");
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectory(content.resolve("META-INF")).resolve("MANIFEST.MF"))) {
            manifest.write(out);
        }
        return Zips.write(content, content, folder.resolve("inside.jar"));
    }
}
