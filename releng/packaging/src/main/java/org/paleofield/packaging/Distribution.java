package org.paleofield.packaging;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Writes target/dist: the update site, the runner archive and the workflows as .knwf files. */
public final class Distribution {
    private Distribution() {}

    /** Takes the root of the checkout, the version, and Maven's local repository. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Layout layout = new Layout(Path.of(arguments[0]).toAbsolutePath().normalize(), arguments[1]);
        Layout.emptied(layout.dist());
        String notices = Notices.of(layout, Path.of(arguments[2]));
        for (Platform platform : Platform.values()) {
            for (String jar : platform.jars()) {
                Unused.removeFrom(layout.work("natives").resolve(jar));
            }
        }
        UpdateSite.write(layout, notices);
        for (Path workflow : layout.foldersWith("workflows", "workflow.knime")) {
            try (Archive knwf =
                    Archive.compressed(layout.dist().resolve("workflows/" + workflow.getFileName() + ".knwf"))) {
                addWorkflow(knwf, "", workflow);
            }
        }
        writeRunner(layout, notices);
    }

    private static void addWorkflow(Archive archive, String prefix, Path workflow) throws IOException {
        archive.addFolder(
                prefix + workflow.getFileName() + "/",
                workflow,
                name -> !name.startsWith("results/") && !name.equals(".knimeLock"));
    }

    private static void writeRunner(Layout layout, String notices) throws IOException {
        String top = "paleofield-" + layout.version() + "/";
        try (Archive zip = Archive.stored(layout.dist().resolve("paleofield-runner-" + layout.version() + ".zip"))) {
            zip.addExecutable(top + "paleofield", layout.root().resolve("paleofield"));
            zip.add(top + "paleofield.cmd", layout.root().resolve("paleofield.cmd"));
            zip.add(top + Notices.FILE, notices);
            for (String file : List.of("LICENSE", "README.md", "CITATION.cff")) {
                zip.add(top + file, layout.root().resolve(file));
            }
            for (String folder : List.of("docs", "tutorial")) {
                zip.addFolder(top + folder + "/", layout.root().resolve(folder), name -> true);
            }
            addLibraries(layout, zip, top + "lib/");
            for (Path workflow : layout.foldersWith("workflows", "workflow.knime")) {
                addWorkflow(zip, top + "workflows/", workflow);
            }
        }
    }

    /** Adds the runner's class path, with the natives of every system in place of those of the building machine. */
    private static void addLibraries(Layout layout, Archive zip, String prefix) throws IOException {
        Path lib = layout.root().resolve("releng/runner/target/lib");
        Manifest manifest;
        try (JarFile jar = new JarFile(lib.resolve("paleofield.jar").toFile())) {
            manifest = jar.getManifest();
        }
        List<String> classPath = new ArrayList<>();
        for (String jar : manifest.getMainAttributes()
                .getValue(Attributes.Name.CLASS_PATH)
                .split(" ", -1)) {
            if (!jar.matches("(openblas|javacpp)-.*-(x86_64|arm64)\\.jar")) {
                Path file = lib.resolve(jar);
                if (jar.startsWith("openblas-")) {
                    file = Files.copy(file, layout.work(jar), StandardCopyOption.REPLACE_EXISTING);
                    Unused.removeFrom(file);
                }
                zip.add(prefix + jar, file);
                classPath.add(jar);
            }
        }
        for (Platform platform : Platform.values()) {
            for (String jar : platform.jars()) {
                zip.add(prefix + jar, layout.work("natives").resolve(jar));
                classPath.add(jar);
            }
        }
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
        Path start = layout.work("paleofield.jar");
        try (OutputStream out = Files.newOutputStream(start)) {
            new JarOutputStream(out, manifest).close();
        }
        zip.add(prefix + "paleofield.jar", start);
    }
}
