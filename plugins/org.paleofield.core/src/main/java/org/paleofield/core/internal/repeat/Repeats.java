package org.paleofield.core.internal.repeat;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;

/** Runs many fits side by side on one thread each; a few, or large ones, share the threads instead. */
public final class Repeats {
    private Repeats() {}

    /** One of the runs. Its monitor drops warnings and notes, which would be the same for all of them. */
    @FunctionalInterface
    public interface Task<T> {
        T run(int index, Monitor monitor);
    }

    /** The results in order. No more run at once than the heap allows, given the bytes that each needs. */
    public static <T> List<T> map(int count, double bytesEach, Monitor monitor, String activity, Task<T> task) {
        int room = (int) ((double) Runtime.getRuntime().maxMemory() / bytesEach) - 1;
        int sideBySide = Math.max(1, Math.min(count, Math.min(monitor.threads(), room)));
        return Parallel.map(
                count,
                new Muted(monitor, sideBySide, true, activity, activity),
                activity,
                i -> task.run(
                        i,
                        new Muted(
                                monitor.part((double) i / count, (i + 1.0) / count),
                                monitor.threads() / sideBySide,
                                sideBySide == 1,
                                activity,
                                activity + " " + i + " of " + count)));
    }

    private static final class Muted extends ForwardingMonitor {
        private final int threads;
        private final boolean showsProgress;
        private final String activity;
        private final String repeat;

        Muted(Monitor target, int threads, boolean showsProgress, String activity, String repeat) {
            super(target);
            this.threads = threads;
            this.showsProgress = showsProgress;
            this.activity = activity;
            this.repeat = repeat;
        }

        @Override
        public void progress(double fraction, String detail) {
            if (showsProgress) {
                super.progress(fraction, activity);
            }
        }

        @Override
        public void warn(String message) {}

        @Override
        public void note(String message) {}

        @Override
        public void sampled(String sentence) {}

        @Override
        public Optional<Checkpoints> checkpoints() {
            return super.checkpoints().map(all -> all.within(repeat));
        }

        @Override
        public int threads() {
            return threads;
        }
    }
}
