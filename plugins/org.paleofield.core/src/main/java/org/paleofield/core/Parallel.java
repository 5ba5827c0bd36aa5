package org.paleofield.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent tasks on the monitor's threads. No thread outlives a call, whether it fails or is cancelled. */
public final class Parallel {
    private Parallel() {}

    /** The tasks' results, in the order of their indices. */
    public static <T> List<T> map(int count, Monitor monitor, IntFunction<T> task) {
        var results = new AtomicReferenceArray<T>(count);
        forEach(count, monitor, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count)
                .mapToObj(i -> Objects.requireNonNull(results.get(i)))
                .toList();
    }

    /** As {@link #map(int, Monitor, IntFunction)}, reporting each finished task as progress. */
    public static <T> List<T> map(int count, Monitor monitor, String activity, IntFunction<T> task) {
        var done = new AtomicInteger();
        return map(count, monitor, i -> {
            T result = task.apply(i);
            monitor.progress((double) done.incrementAndGet() / count, activity);
            return result;
        });
    }

    /** Runs tasks 0 to count - 1. If several fail, the lowest one's fault is thrown, as it would be on one thread. */
    public static void forEach(int count, Monitor monitor, IntConsumer task) {
        var next = new AtomicInteger();
        SortedMap<Integer, Throwable> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    monitor.checkCancelled();
                    task.accept(i);
                } catch (RuntimeException | Error e) {
                    failures.put(i, e);
                    next.set(count);
                }
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int t = 1; t < Math.min(count, monitor.threads()); t++) {
            var thread = new Thread(worker, "paleofield-worker-" + t);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        worker.run();
        others.forEach(Parallel::join);
        for (Throwable failure : failures.values()) {
            if (failure instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failure;
        }
    }

    /** KNIME interrupts a node when it cancels it; the workers stop through the monitor and are still waited for. */
    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
