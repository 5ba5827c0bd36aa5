package org.paleofield.core.mcmc;

import org.paleofield.core.Monitor;

/** Counts the iterations of all chains, and reports them with the time that the current round has left. */
final class Progress {
    private static final long REPORT_EVERY_NANOS = 200_000_000;
    /** The share of the remaining bar that a round fills, since another may follow. */
    private static final double ROUND_SHARE = 0.8;

    private final Monitor monitor;
    private String activity = "";
    private long total = 1;
    private long done;
    private long started;
    private long reported;
    private double from;
    private double to;

    Progress(Monitor monitor) {
        this.monitor = monitor;
    }

    synchronized void begin(String newActivity, long iterations) {
        activity = newActivity;
        total = iterations;
        done = 0;
        started = System.nanoTime();
        reported = started;
        from = to;
        to += ROUND_SHARE * (1 - to);
        show(activity);
    }

    synchronized void tick() {
        monitor.checkCancelled();
        done++;
        long now = System.nanoTime();
        if (now - reported > REPORT_EVERY_NANOS) {
            reported = now;
            long seconds = (long) Math.ceil((double) (now - started) / 1e9 * (double) (total - done) / (double) done);
            show(activity + ", about " + (seconds < 120 ? seconds + " s" : Math.round((double) seconds / 60) + " min")
                    + " left");
        }
    }

    synchronized void show(String message) {
        monitor.progress(from + (to - from) * (double) done / (double) total, message);
    }
}
