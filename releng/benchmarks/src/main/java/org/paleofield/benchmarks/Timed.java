package org.paleofield.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import org.paleofield.core.Text;

/** Prints the wall and processor time of a piece of work. */
final class Timed {
    private Timed() {}

    static <T> T run(String name, Supplier<T> work) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long wall = System.nanoTime();
        long processor = system.getProcessCpuTime();
        T result = work.get();
        System.out.println(name + ": " + Text.fixed((double) (System.nanoTime() - wall) / 1e9, 1) + " s ("
                + Text.fixed((double) (system.getProcessCpuTime() - processor) / 1e9, 1) + " s of processor time)");
        return result;
    }
}
