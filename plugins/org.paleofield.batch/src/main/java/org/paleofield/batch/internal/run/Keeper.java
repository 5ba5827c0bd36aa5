package org.paleofield.batch.internal.run;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAdder;
import org.paleofield.batch.internal.cache.Cache;
import org.paleofield.batch.internal.cache.Program;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** A run's use of the cache. Work that cannot be kept is a notice to a whole run, and an error to a part of one. */
final class Keeper {
    /** A run that fails with less finished work than this leaves no new folder behind. */
    private static final double SECONDS_WORTH_KEEPING = 2;

    private final Cache cache;
    private final String program;
    private final double checkpointSeconds;
    private final boolean essential;
    private final Progress progress;
    private final AtomicBoolean complained = new AtomicBoolean();
    private final DoubleAdder secondsKept = new DoubleAdder();

    private Keeper(Cache cache, String program, double checkpointSeconds, boolean essential, Progress progress) {
        this.cache = cache;
        this.checkpointSeconds = checkpointSeconds;
        this.program = program;
        this.essential = essential;
        this.progress = progress;
    }

    /** Empty if the program cannot be told from other builds, so that nothing may be reused. */
    static Optional<Keeper> open(RunOptions options, Instant since, boolean essential, Progress progress) {
        try {
            return Optional.of(new Keeper(
                    new Cache(options.cache(), options.cacheLimit(), since),
                    Program.fingerprint(),
                    options.checkpointSeconds(),
                    essential,
                    progress));
        } catch (IOException e) {
            String cause = "Nothing can be kept or reused, as the program cannot read itself (" + e.getMessage() + ").";
            if (essential) {
                throw new InputException(cause, "Install Paleofield again.");
            }
            progress.line(cause);
            return Optional.empty();
        }
    }

    String program() {
        return program;
    }

    Optional<Cache.Entry> find(String name) {
        return cache.find(name);
    }

    double checkpointSeconds() {
        return checkpointSeconds;
    }

    void keep(Cache.Entry entry, double seconds) {
        keep(entry, seconds, essential);
    }

    /** For what even a part of a run can do without. */
    void keepIfPossible(Cache.Entry entry, double seconds) {
        keep(entry, seconds, false);
    }

    private void keep(Cache.Entry entry, double seconds, boolean needed) {
        try {
            cache.keep(entry);
            secondsKept.add(seconds);
        } catch (IOException e) {
            complain(e, needed);
        }
    }

    void discard(String name) {
        cache.discard(name);
    }

    void afterSuccess() {
        try {
            cache.trim();
        } catch (IOException e) {
            complain(e, essential);
        }
    }

    void afterFailure() {
        boolean removed = secondsKept.sum() < SECONDS_WORTH_KEEPING && cache.removeIfNew();
        if (!removed && cache.bytes() > 0) {
            progress.line("Finished work is kept in " + cache.folder() + " ("
                    + Text.number((double) cache.bytes() / 1e6) + " MB), and the next run will reuse it.");
        }
    }

    private void complain(IOException fault, boolean needed) {
        String cause = "Some finished work cannot be kept in " + cache.folder() + " ("
                + (fault.getClass() == IOException.class ? fault.getMessage() : fault) + ").";
        if (needed) {
            throw new InputException(
                    cause, "Make room there, or submit again with another --cache or a higher --cache-limit.");
        }
        if (!complained.getAndSet(true)) {
            progress.line(cause + " This run goes on; a later one will repeat that work.");
        }
    }
}
