package org.paleofield.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.function.ToIntBiFunction;

/** Captures what a command prints when it runs inside the test's own JVM. */
public final class Printed {
    private Printed() {}

    /** The command gets its standard output and standard error, and returns its exit status. */
    public static Command by(ToIntBiFunction<PrintStream, PrintStream> command) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = command.applyAsInt(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        return new Command(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
