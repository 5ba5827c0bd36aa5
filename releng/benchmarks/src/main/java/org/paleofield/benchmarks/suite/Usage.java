package org.paleofield.benchmarks.suite;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.paleofield.core.Text;

/**
 * What a piece of work cost.
 *
 * @param wall seconds
 * @param processor seconds, on all threads
 * @param megabytes the peak resident memory of the whole process, or NaN where the system does not tell
 */
record Usage(double wall, double processor, double megabytes, String remark) {
    /** The clocks' present readings. */
    static Usage start() {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return new Usage((double) System.nanoTime() / 1e9, (double) system.getProcessCpuTime() / 1e9, Double.NaN, "");
    }

    /** The cost since {@link #start}. */
    Usage stop() throws IOException {
        Usage now = start();
        double peak = Hardware.entry("/proc/self/status", "VmHWM")
                .map(Hardware::megabytes)
                .orElse(Double.NaN);
        return new Usage(now.wall - wall, now.processor - processor, peak, remark);
    }

    Usage with(String newRemark) {
        return new Usage(wall, processor, megabytes, newRemark);
    }

    void write(Path file) throws IOException {
        Files.write(file, List.of("" + wall, "" + processor, "" + megabytes, remark.replace('\n', ' ')));
    }

    static Usage read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return new Usage(
                Double.parseDouble(lines.get(0)),
                Double.parseDouble(lines.get(1)),
                Double.parseDouble(lines.get(2)),
                lines.get(3));
    }

    /** The cells of a table's columns {@link #COLUMNS}. */
    String cells() {
        return Text.number(wall) + " | " + Text.number(processor) + " | " + Text.number(megabytes);
    }

    static final String COLUMNS = "Wall, s | Processor, s | Peak, MB";
}
