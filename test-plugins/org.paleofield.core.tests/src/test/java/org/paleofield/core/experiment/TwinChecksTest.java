package org.paleofield.core.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.score.NormalForecast;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.Tally;
import org.paleofield.core.score.Target;

class TwinChecksTest {
    /** Half the variance of a trial's errors belongs to its truth, and is the same in every cell and repeat. */
    private static List<Trial> trials(String model, double sd, RandomStream random) {
        List<Trial> trials = new ArrayList<>();
        for (int truth = 0; truth < 7; truth++) {
            double[] shared = random.normals(2);
            for (int repeat = 0; repeat < 2; repeat++) {
                var tally = new Tally("");
                for (int cell = 0; cell < 40; cell++) {
                    tally.add(Score.of(
                                    new Target("mat", "", "", 0, cell, "", 1, 0),
                                    new NormalForecast((shared[0] + random.normal()) / Math.sqrt(2), sd),
                                    NormalForecast.NONE)
                            .withBaseline(new NormalForecast((shared[1] + random.normal()) / Math.sqrt(2), 1)));
                }
                trials.add(new Trial(model, "truth " + truth, 1, repeat, 9, true, Map.of("mat", tally), List.of()));
            }
        }
        return trials;
    }

    private static List<Finding> findings(List<Trial> trials) {
        return new TwinResults(trials, new SkillMaps(Grid.regular(0, 0, 1, 1, 1))).findings();
    }

    /** Were each check to fail 1 % of them, more than 10 of 200 would fail with a probability of 0.003. */
    @Test
    void soundExperimentsRarelyFail() {
        RandomStream random = RandomStream.of(1);
        assertThat(IntStream.range(0, 200)
                        .filter(set -> !Finding.caveats(findings(trials("sound", 1, random)))
                                .isEmpty())
                        .count())
                .isLessThanOrEqualTo(10);
    }

    @Test
    void aNarrowModelIsACaveatAloneAndANoteBesideASoundOne() {
        List<Trial> trials = trials("narrow", 0.2, RandomStream.of(2));
        assertThat(findings(trials)).extracting(Finding::code).contains("poor-coverage");
        trials.addAll(trials("sound", 1, RandomStream.of(3)));
        assertThat(findings(trials))
                .extracting(Finding::code)
                .contains("coverage-ok", "rejected-model")
                .doesNotContain("poor-coverage");
    }

    @Test
    void withOneTruthMostReconstructionsMustFail() {
        IntFunction<List<Finding>> withFailures = failures -> findings(IntStream.range(0, 4)
                .mapToObj(repeat -> new Trial(
                        "model",
                        "truth",
                        1,
                        repeat,
                        9,
                        true,
                        Map.of(),
                        List.of(repeat < failures ? Check.SKILL.failed("Worse.", "") : Check.SKILL.passed("Better."))))
                .toList());
        assertThat(withFailures.apply(2)).extracting(Finding::code).contains("skill-ok");
        assertThat(withFailures.apply(3)).extracting(Finding::code).contains("no-skill");
    }
}
