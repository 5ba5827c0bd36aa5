package org.paleofield.knime.internal.view;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.paleofield.core.InputException;

/** Does slow work off the event thread, and delivers only the latest request's result. Its thread ends when idle. */
final class Latest {
    private final Executor executor =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                var thread = new Thread(task, "paleofield-view");
                thread.setDaemon(true);
                return thread;
            });
    private final AtomicLong requested = new AtomicLong();
    private final Consumer<String> failed;
    private volatile long delivered;

    /** Both this and each request's consumer are called on the event thread. */
    Latest(Consumer<String> failed) {
        this.failed = failed;
    }

    <T> void request(Supplier<T> work, Consumer<T> done) {
        long ticket = requested.incrementAndGet();
        executor.execute(() -> {
            if (ticket == requested.get()) {
                Runnable delivery = attempt(work, done);
                SwingUtilities.invokeLater(() -> {
                    if (ticket == requested.get()) {
                        delivery.run();
                        delivered = ticket;
                    }
                });
            }
        });
    }

    /** Drops what was requested. */
    void forget() {
        delivered = requested.incrementAndGet();
    }

    boolean isBusy() {
        return delivered != requested.get();
    }

    private <T> Runnable attempt(Supplier<T> work, Consumer<T> done) {
        try {
            T result = work.get();
            return () -> done.accept(result);
        } catch (InputException e) {
            return () -> failed.accept(e.getMessage());
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return () -> failed.accept(e.toString());
        }
    }
}
