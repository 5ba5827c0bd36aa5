package org.paleofield.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.paleofield.core.Verdict.Grade;
import org.paleofield.core.Verdict.Outcome;

class VerdictTest {
    private static final List<Finding> ALL_PASSED =
            Arrays.stream(Check.values()).map(check -> check.passed("Fine.")).toList();

    private static Verdict passedAnd(Finding more) {
        return Verdict.of(Stream.concat(ALL_PASSED.stream(), Stream.of(more)).toList());
    }

    @ParameterizedTest
    @EnumSource(Check.class)
    void isGoodOnlyIfThisCheckRanAndPassed(Check check) {
        assertThat(Verdict.of(ALL_PASSED).grade()).isEqualTo(Grade.PASSED);

        List<Finding> others = new ArrayList<>(ALL_PASSED);
        others.removeIf(check::isAnsweredBy);
        assertThat(Verdict.of(others).outcome(check)).isEqualTo(Outcome.NOT_RUN);
        assertThat(Verdict.of(others).grade()).isEqualTo(Grade.UNCHECKED);

        others.add(check.doesNotApply("No such data."));
        assertThat(Verdict.of(others).grade()).isEqualTo(Grade.PASSED);

        Verdict failed = passedAnd(check.failed("It is off.", "Mend it."));
        assertThat(failed.grade())
                .isEqualTo(check == Check.ANALOGUES || check == Check.EXTRAPOLATION ? Grade.LIMITED : Grade.FAILED);
        assertThat(failed.reasons()).containsExactly("It is off. Mend it.");
    }

    @Test
    void goesByCodesAndNotByWords() {
        assertThat(passedAnd(Finding.warning(Finding.LEFT_OUT, "Not converged.", ""))
                        .grade())
                .isEqualTo(Grade.PASSED);
        assertThat(passedAnd(Finding.warning(Verdict.INCOMPLETE_HISTORY, "All is well.", ""))
                        .grade())
                .isEqualTo(Grade.UNCHECKED);
    }

    @Test
    void expectsNoCheckOfAPreparation() {
        assertThat(Verdict.ofPreparation(List.of()).checks()).isEmpty();
        assertThat(Verdict.ofPreparation(List.of()).grade()).isEqualTo(Grade.NOTHING_TO_JUDGE);
        assertThat(Verdict.ofPreparation(List.of(Check.SKILL.failed("Poor.", "")))
                        .grade())
                .isEqualTo(Grade.FAILED);
    }

    @Test
    void findingsKeepTheirCodesThroughMonitorsAndReachOneThatKnowsOnlyWords() {
        List<String> heard = new ArrayList<>();
        var recording = new RecordingMonitor(new ForwardingMonitor(Monitor.silent()) {
            @Override
            public void warn(String message) {
                heard.add(message);
            }
        });
        Monitor step = recording.part(0, 1).about("a.csv").without(Check.CONVERGENCE);
        step.raise(Check.CONVERGENCE.failed("Stuck.", ""));
        step.raise(Check.OUTLIERS.failed("Row 3.", "Look."));
        step.raise(Check.OUTLIERS.failed("Row 3.", "Look."));
        assertThat(recording.findings()).containsExactly(Check.OUTLIERS.failed("a.csv: Row 3.", "Look."));
        assertThat(heard).containsExactly("a.csv: Row 3. Look.");
    }
}
