package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.Group;

/** Tells how other modes differ from the one with the most mass. */
record SecondaryModes(Group group, PosteriorMode best) {
    /** The masses are rough, so a mode within this log mass of the largest may still matter. */
    private static final double NOTABLE = 10;
    /** Modes that differ at fewer of the levels than this differ in a detail, such as when a change began. */
    private static final double SUBSTANTIAL_SHARE = 0.05;

    /**
     * Whether the best mode is far from the one that the training set's own responses lead to. The
     * cores have then bent the responses to suit themselves, and the best mode is seldom the climate.
     */
    boolean overrules(PosteriorMode calibrated, Monitor monitor) {
        double[] differences = differences(calibrated);
        long far = Arrays.stream(differences)
                .filter(d -> Math.abs(d) > group.responsePrior().optimumSd())
                .count();
        if (!Double.isFinite(calibrated.logMass()) || (double) far <= SUBSTANTIAL_SHARE * differences.length) {
            return false;
        }
        monitor.raise(
                Finding.caveat(
                        "overruled-training-set",
                        "One mode only: a far different one, which overrules the training set, fits better. The chains started at "
                                + describe(calibrated),
                        "More than the variable drives the cores. Fit in two stages, or trust only what WA-PLS or the analogues show too."));
        return true;
    }

    /** Reports the first of the other modes whose histories differ clearly. */
    void report(List<PosteriorMode> others, Monitor monitor) {
        others.stream()
                .filter(other -> Arrays.stream(differences(other))
                        .anyMatch(d -> Math.abs(d) > group.responsePrior().optimumSd() / 2))
                .findFirst()
                .map(rival -> best.logMass() - rival.logMass() >= NOTABLE
                        ? Finding.note("second-mode", "The posterior has " + describe(rival))
                        : Finding.caveat(
                                "second-mode",
                                "A different history fits about as well, and the intervals may miss it: "
                                        + describe(rival),
                                "Fit in two stages, whose chains cross between modes."))
                .ifPresent(monitor::raise);
    }

    private String describe(PosteriorMode rival) {
        double[] differences = differences(rival);
        int level = Vectors.argMax(Arrays.stream(differences).map(Math::abs).toArray());
        Chronology chronology = group.chronology();
        return "another mode, lower by " + Text.number(best.logMass() - rival.logMass()) + " in log mass, in which "
                + group.cores().get(chronology.core(level)).name() + " differs by " + Text.number(differences[level])
                + " at " + Text.number(chronology.ages()[chronology.age(level)]) + " BP.";
    }

    private double[] differences(PosteriorMode rival) {
        return Vectors.plus(group.levels(rival.position()), -1, group.levels(best.position()));
    }
}
