package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.run.Progress;
import org.paleofield.testing.Printed;

class ProgressTest {
    /** What is printed for a task of 1000 s that reports every second. */
    private static String log(boolean terminal, String activity) {
        return Printed.by((out, err) -> {
                    var clock = new AtomicLong();
                    var progress = new Progress(new Invocation(out, err, terminal), 1, clock::get);
                    for (int second = 1; second < 1000; second++) {
                        clock.set(TimeUnit.SECONDS.toNanos(second));
                        progress.progress(second / 1000.0, activity);
                    }
                    return 0;
                })
                .err();
    }

    @Test
    void aLogGetsFewLinesWithTheTimeLeft() {
        List<String> lines = log(false, "Folds").lines().toList();
        assertThat(lines).hasSizeBetween(20, 40).startsWith("    0 % Folds, about 17 min left");
    }

    @Test
    void aTerminalGetsOneLineThatIsRewritten() {
        assertThat(log(true, "Folds")).doesNotContain("\n").contains("\r    90 % Folds, about 100 s left\r");
    }

    @Test
    void aSamplersOwnEstimateIsKept() {
        assertThat(log(false, "Sampling, about 3 s left").lines())
                .allMatch(line -> line.endsWith("% Sampling, about 3 s left"));
    }

    @Test
    void textFromFilesCannotSteerTheTerminal() {
        assertThat(log(true, "\u001b[2J")).doesNotContain("\u001b");
    }
}
