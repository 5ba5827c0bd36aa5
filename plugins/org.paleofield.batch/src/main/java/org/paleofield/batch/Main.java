package org.paleofield.batch;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.paleofield.batch.internal.cli.Commands;
import org.paleofield.batch.internal.run.Encodings;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.nodes.Catalogue;

/** The entry point of the {@code paleofield} command. */
public final class Main {
    private static final int CANCEL_WAIT_SECONDS = 5;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        boolean terminal = isTerminal();
        var invocation = new Invocation(
                stream(FileDescriptor.out, "stdout", terminal),
                stream(FileDescriptor.err, "stderr", terminal),
                terminal);
        var ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(invocation, ended)));
        int status;
        try {
            status = Commands.execute(Catalogue.nodes(), invocation, arguments);
        } finally {
            ended.countDown();
        }
        System.exit(status);
    }

    /** Runs a command inside this JVM, and returns its exit status. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        return Commands.execute(Catalogue.nodes(), new Invocation(out, err, false), arguments);
    }

    private static PrintStream stream(FileDescriptor descriptor, String name, boolean terminal) {
        return new PrintStream(
                new FileOutputStream(descriptor), true, Encodings.of(name, System.getProperties(), terminal));
    }

    @SuppressWarnings(
            "SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal, and they can be asked.
    private static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** On Ctrl-C or a scheduler's signal, gives the running node time to stop, and then removes what it left. */
    private static void cancel(Invocation invocation, CountDownLatch ended) {
        if (ended.getCount() == 0) {
            return;
        }
        invocation.cancel();
        try {
            if (!ended.await(CANCEL_WAIT_SECONDS, TimeUnit.SECONDS)) {
                invocation.err().println("Cancelled.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        invocation.cleanUp();
        Runtime.getRuntime().halt(Commands.FAILED);
    }
}
