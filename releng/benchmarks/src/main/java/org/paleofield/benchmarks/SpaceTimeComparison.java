package org.paleofield.benchmarks;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.model.spacetime.internal.path.PathStanData;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;

/** The default space-time model beside stan/space-time.stan, whose cost is the cube of the samples: 15 records on 30 cells and 11 steps. */
final class SpaceTimeComparison implements Comparison.Case {
    private static final double STEP = 1500;
    private static final List<String> SCALES = List.of("large_scale_sd", "regional_sd", "memory");
    private static final List<String> SIZES =
            List.of("record_offset", "record_drift", "drift_memory", "error_growth", "sample_error");

    private final SpaceTimeExperiment experiment = DatedRecords.experiment(
            Grid.regular(38, -7, 6, 5, 6),
            15,
            STEP,
            0,
            SpaceTimeSettings.SIMULATED_PATH.with(new SpaceTimeSettings.Extent("", 21_000, 6000, STEP, 1)),
            1);
    private final SpaceTimeProblem problem =
            SpaceTimeProblem.of(experiment.inputs(), experiment.settings(), Monitor.silent());
    private final String variable = problem.settings().extent().variable();

    @Override
    public Posterior solve(long seed, Monitor monitor) {
        return problem.solveWithout(new BitSet(), seed, monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Draws draws = posterior.draws();
        Map<String, double[]> named = new LinkedHashMap<>();
        SCALES.forEach(name -> named.put("scales[" + (SCALES.indexOf(name) + 1) + "]", draws.of(name, 0)));
        SIZES.forEach(name -> named.put("sizes[" + (SIZES.indexOf(name) + 1) + "]", draws.of(name, 0)));
        for (int i = 0; i < draws.layout().size(draws.layout().get(variable)); i++) {
            named.put("climate[" + (i + 1) + "]", draws.of(variable, i));
        }
        return named;
    }

    @Override
    public Stan stan(Posterior posterior) {
        SpaceTimeInputs given = experiment.inputs();
        SpaceTimeInputs anchored = given.withOldest(Anchor.of(given.oldest().orElseThrow(), variable))
                .withYoungest(Anchor.of(given.youngest().orElseThrow(), variable));
        return Stan.of(
                "space-time.stan", PathStanData.of(Study.of(problem.settings(), anchored, Monitor.silent())), 100, 150);
    }
}
