package org.paleofield.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished program: its exit status and what it printed. */
public record Command(int status, String out, String err) {
    private static final int LIMIT_MINUTES = 15;

    /** Runs a program, without a shell, and waits for it. */
    public static Command run(String... words) {
        return run(new ProcessBuilder(List.of(words)));
    }

    /** Runs a prepared program with empty input, and waits for it. */
    public static Command run(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("paleofield", ".out");
            Path err = Files.createTempFile("paleofield", ".err");
            try {
                builder.redirectOutput(out.toFile()).redirectError(err.toFile());
                return new Command(await(builder), text(out), text(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the standard output, or fails the test with everything printed if the status is not 0. */
    public String output() {
        if (status != 0) {
            throw new AssertionError("Exit status " + status + "\n" + out + err);
        }
        return out;
    }

    private static int await(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError(builder.command() + " did not end in " + LIMIT_MINUTES + " minutes");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for " + builder.command(), e);
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
