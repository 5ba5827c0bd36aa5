package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** Tells how other modes differ from the one with the most mass. */
record Rivals(Group group, Peak best) {
    /** The masses are rough, so a mode within this log mass of the largest may still matter. */
    private static final double NOTABLE = 10;
    /** Modes that differ at fewer of the levels than this differ in a detail, such as when a change began. */
    private static final double SUBSTANTIAL_SHARE = 0.05;

    /**
     * Warns, and returns a caveat, if the best mode is far from the one that the training set's own responses lead to. The
     * cores have then bent the responses to suit themselves, and the best mode is seldom the climate.
     */
    Optional<String> checkCalibrated(Peak calibrated, Monitor monitor) {
        double[] differences = differences(calibrated);
        long far = Arrays.stream(differences)
                .filter(d -> Math.abs(d) > group.responsePrior().optimumSd())
                .count();
        if (!Double.isFinite(calibrated.logMass()) || (double) far <= SUBSTANTIAL_SHARE * differences.length) {
            return Optional.empty();
        }
        monitor.warn("The model fits the cores best by overruling the training set, a sign that more than the variable"
                + " drives them. The chains were started not there, but where the training set's own responses lead: at "
                + describe(calibrated) + " The two are far apart at " + far + " samples. The intervals describe the one"
                + " mode only: trust only what WA-PLS or the analogues show too.");
        return Optional.of("One mode only: a far different one, which overrules the training set, fits better.");
    }

    /** Reports the first of the other modes whose histories differ clearly, and returns a caveat if it may matter. */
    Optional<String> reportBest(List<Peak> others, Monitor monitor) {
        Optional<Peak> rival = others.stream()
                .filter(peak -> Arrays.stream(differences(peak))
                        .anyMatch(d -> Math.abs(d) > group.responsePrior().optimumSd() / 2))
                .findFirst();
        if (rival.isEmpty()) {
            return Optional.empty();
        }
        String message = "The posterior has " + describe(rival.get());
        if (best.logMass() - rival.get().logMass() >= NOTABLE) {
            monitor.note(message);
            return Optional.empty();
        }
        monitor.warn(message + " Chains seldom cross between modes, so the intervals may miss it.");
        return Optional.of("A different history fits about as well, and the intervals may miss it.");
    }

    private String describe(Peak rival) {
        double[] differences = differences(rival);
        int level =
                Sorting.order(Arrays.stream(differences).map(d -> -Math.abs(d)).toArray())[0];
        Chronology chronology = group.chronology();
        return "another mode, lower by " + Text.number(best.logMass() - rival.logMass()) + " in log mass, in which "
                + group.cores().get(chronology.core(level)).name() + " differs by " + Text.number(differences[level])
                + " at " + Text.number(chronology.ages()[chronology.age(level)]) + " BP.";
    }

    private double[] differences(Peak rival) {
        double[] differences = group.levels(rival.position());
        Vectors.addScaled(differences, -1, group.levels(best.position()));
        return differences;
    }
}
