package org.paleofield.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Builds the runner if its sources changed, and names the build in target/runner/current. The launchers run this file
 * from source, so it may use nothing but the JDK.
 *
 * <p>Each build gets a folder named after its sources, so a rebuild never touches the jars of a run in progress.
 */
public final class Bootstrap {
    private static final Duration KEEP_OLD_BUILDS = Duration.ofDays(1);

    private Bootstrap() {}

    /** Takes the root of the checkout. */
    public static void main(String[] arguments) throws InterruptedException, NoSuchAlgorithmException {
        Path root = Path.of(arguments[0]).toAbsolutePath().normalize();
        try {
            Path builds = Files.createDirectories(root.resolve("target/runner"));
            try (FileChannel lock = FileChannel.open(builds.resolve("lock"), CREATE, WRITE)) {
                if (lock.tryLock() == null) {
                    System.err.println("Waiting for another start of Paleofield to finish building...");
                    lock.lock();
                }
                update(root, builds);
            }
        } catch (IOException e) {
            System.err.println("Paleofield could not be built in " + root + ": "
                    + (e.getClass() == IOException.class ? e.getMessage() : e));
            System.exit(1);
        }
    }

    private static void update(Path root, Path builds)
            throws IOException, InterruptedException, NoSuchAlgorithmException {
        // Taken first, so that a file edited during the build is newer than the marker.
        Instant start = Instant.now();
        Path build = builds.resolve(fingerprint(root));
        if (!Files.isDirectory(build)) {
            System.err.println("Building Paleofield (on first use, and after its sources change)...");
            maven(root, builds.resolve("build.log"));
            Files.move(root.resolve("releng/runner/target/launcher/lib"), build, ATOMIC_MOVE);
        }
        Path marker =
                Files.writeString(builds.resolve("next"), build.getFileName().toString());
        Files.setLastModifiedTime(marker, FileTime.from(start));
        Files.move(marker, builds.resolve("current"), ATOMIC_MOVE);
        try {
            removeOldBuilds(builds, build, start);
        } catch (IOException stillInUse) {
            System.err.println("An old build in " + builds + " is in use, and stays for now.");
        }
    }

    private static void maven(Path root, Path log) throws IOException, InterruptedException {
        ProcessBuilder maven = new ProcessBuilder(
                        File.separatorChar == '\\' ? "mvn.cmd" : "mvn",
                        "-B",
                        "-q",
                        "-Dquick",
                        "-Dbuild.folder=target/launcher",
                        "-Dmaven.test.skip",
                        "-pl",
                        "releng/runner",
                        "-am",
                        "clean",
                        "package")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        Process process;
        try {
            process = maven.start();
        } catch (IOException e) {
            throw new IOException("Maven (mvn) is not on the PATH. Install Maven 3.8 or later.", e);
        }
        // A Maven that outlived this process would go on writing after the lock had been released.
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        if (process.waitFor() != 0) {
            throw new IOException("Maven said:\n" + new String(Files.readAllBytes(log), UTF_8));
        }
    }

    private static String fingerprint(Path root) throws IOException, NoSuchAlgorithmException {
        List<Path> sources = new ArrayList<>(List.of(root.resolve("pom.xml"), root.resolve("plugins/pom.xml")));
        List<Path> modules = new ArrayList<>(children(root.resolve("plugins")));
        modules.add(root.resolve("releng/runner"));
        for (Path module : modules) {
            sources.addAll(tree(module.resolve("pom.xml")));
            sources.addAll(tree(module.resolve("src")));
        }
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (Path file : sources) {
            if (Files.isRegularFile(file)) {
                digest.update(root.relativize(file).toString().getBytes(UTF_8));
                digest.update(Files.readAllBytes(file));
            }
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    /** Keeps the two latest builds, and any that is young enough for a run to be still opening its jars. */
    private static void removeOldBuilds(Path builds, Path current, Instant now) throws IOException {
        Files.setLastModifiedTime(current, FileTime.from(now));
        List<Path> newestFirst = children(builds).stream()
                .filter(Files::isDirectory)
                .sorted(Comparator.comparingLong((Path p) -> p.toFile().lastModified())
                        .reversed())
                .toList();
        for (Path build : newestFirst.stream().skip(2).toList()) {
            if (Files.getLastModifiedTime(build).toInstant().isBefore(now.minus(KEEP_OLD_BUILDS))) {
                for (Path jar : children(build)) {
                    Files.delete(jar);
                }
                Files.delete(build);
            }
        }
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static List<Path> tree(Path top) throws IOException {
        if (!Files.exists(top)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(top)) {
            return files.sorted().toList();
        }
    }
}
