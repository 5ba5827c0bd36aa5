package org.paleofield.core.smoothing;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/**
 * How records are screened and smoothed. Ages and durations are in years, ages before 1950.
 *
 * @param span the share of a record's samples that each local fit looks at
 * @param referenceAge anomalies are taken from the smoothed value at this age; empty keeps the values as they are
 * @param maxExtrapolation how far beyond its samples a record may be extended to reach the reference age
 * @param maxSpacing the coarsest mean spacing of a record's distinct ages
 * @param minDuration the least time that a record must cover
 * @param margin samples further than this beyond the ages and the reference age are not used
 */
public record SmoothingSettings(
        double youngest,
        double oldest,
        double step,
        double span,
        OptionalDouble referenceAge,
        double maxExtrapolation,
        double maxSpacing,
        double minDuration,
        double margin) {
    /** Those of Gual Navarro (2022). */
    public static final SmoothingSettings DEFAULT =
            new SmoothingSettings(0, 10_000, 500, 0.7, OptionalDouble.of(0), 2000, 1000, 0, 2000);

    private static final int MOST_AGES = 100_000;

    public SmoothingSettings {
        if (!(oldest >= youngest && step > 0 && (oldest - youngest) / step < MOST_AGES)) {
            throw new InputException(
                    "There is no usable series of ages from " + Text.number(youngest) + " to " + Text.number(oldest)
                            + " years BP in steps of " + Text.number(step) + ".",
                    "Put the youngest age first, and choose a positive step that gives fewer than " + MOST_AGES
                            + " ages.");
        }
        if (!(span > 0 && span <= 1)) {
            throw new InputException("The span is " + span + ".", "Choose a share above 0 and up to 1.");
        }
    }

    /** Whether a sample of this age is used. The span is a share of the samples, so distant ones would bend the curve. */
    boolean uses(double age) {
        return age >= Math.min(youngest, referenceAge.orElse(youngest)) - margin
                && age <= Math.max(oldest, referenceAge.orElse(oldest)) + margin;
    }

    double[] ages() {
        return IntStream.rangeClosed(0, (int) ((oldest - youngest) / step + 1e-9))
                .mapToDouble(i -> youngest + i * step)
                .toArray();
    }
}
