package org.paleofield.batch.internal.run;

import java.util.function.LongSupplier;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** Shows one node's progress: a line that is rewritten on a terminal, and an occasional line in a log. */
public final class Progress implements Monitor {
    private static final double TERMINAL_SECONDS = 0.25;
    private static final double LOG_SECONDS = 5;
    /** In a log, lines come further apart as a node goes on, so that a night's run prints dozens and not thousands. */
    private static final double LOG_SHARE_OF_ELAPSED = 0.15;

    private static final int TERMINAL_WIDTH = 79;

    private final Invocation invocation;
    private final int threads;
    private final LongSupplier nanos;
    private final long started;
    private double lastShown;
    private int widthShown;

    public Progress(Invocation invocation, int threads, LongSupplier nanos) {
        this.invocation = invocation;
        this.threads = threads;
        this.nanos = nanos;
        started = nanos.getAsLong();
    }

    static String duration(double seconds) {
        if (seconds < 120) {
            return Math.max(1, Math.round(seconds)) + " s";
        }
        return seconds < 7200 ? Math.round(seconds / 60) + " min" : Text.fixed(seconds / 3600, 1) + " h";
    }

    double seconds() {
        return (double) (nanos.getAsLong() - started) / 1e9;
    }

    @Override
    public synchronized void progress(double fraction, String activity) {
        double elapsed = seconds();
        double pause =
                invocation.isTerminal() ? TERMINAL_SECONDS : Math.max(LOG_SECONDS, LOG_SHARE_OF_ELAPSED * elapsed);
        if (elapsed - lastShown < pause) {
            return;
        }
        lastShown = elapsed;
        String line = "    " + (int) (100 * fraction) + " % " + Invocation.printable(activity);
        // A sampler knows its own time left better than the fraction can tell.
        if (!activity.endsWith(" left") && fraction > 0 && fraction < 1) {
            line += ", about " + duration(elapsed * (1 - fraction) / fraction) + " left";
        }
        if (invocation.isTerminal()) {
            erase();
            widthShown = Math.min(line.length(), TERMINAL_WIDTH);
            invocation.err().print(line.substring(0, widthShown));
        } else {
            invocation.err().println(line);
        }
    }

    @Override
    public void warn(String message) {
        line("    Warning: " + message);
    }

    @Override
    public void note(String message) {
        line("    " + message);
    }

    synchronized void line(String text) {
        erase();
        invocation.err().println(Invocation.printable(text));
    }

    synchronized void erase() {
        if (widthShown > 0) {
            invocation.err().print("\r" + " ".repeat(widthShown) + "\r");
            widthShown = 0;
        }
    }

    @Override
    public boolean isCancelled() {
        return invocation.isCancelled();
    }

    @Override
    public int threads() {
        return threads;
    }
}
