package org.paleofield.core.model.spacetime.internal.data;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;

/** Brings transient simulations to the model's steps. */
final class TransientRun {

    /** Ages that end below this cannot be years, if the span ends beyond it. */
    private static final double LARGEST_KA = 1000;

    private TransientRun() {}

    /** The members at each step, linearly between the simulations' ages. */
    static List<Anchor> atSteps(Fields fields, String variable, Timeline timeline) {
        Field given = fields.get(variable);
        Axis axis = given.axis(Axis.AGE)
                .filter(ages -> ages.size() > 1)
                .orElseThrow(() ->
                        new InputException("It has no maps by age.", "Load a simulation whose times are in years BP."));
        double[] ages = Sorting.sorted(axis.values());
        requireSpan(ages, timeline);
        MemberChecks.requireOneScale(fields.only(List.of(given.name())));
        Field sorted = given.select(Axis.AGE, Sorting.order(axis.values()));
        return Arrays.stream(timeline.ages())
                .map(age -> Math.max(ages[0], Math.min(ages[ages.length - 1], age)))
                .mapToObj(age -> Anchor.ofChecked(
                        new Fields(fields.grid(), List.of(at(sorted, ages, age)), fields.attributes()), variable))
                .toList();
    }

    /** A simulation may stop half a step short, as samples may lie half a step beyond. */
    private static void requireSpan(double[] ages, Timeline timeline) {
        double oldest = ages[ages.length - 1];
        double youngest = timeline.age(timeline.steps() - 1);
        if (oldest < timeline.oldest() - timeline.length() / 2 || ages[0] > youngest + timeline.length() / 2) {
            throw new InputException(
                    "It runs from " + Text.number(oldest) + " to " + Text.number(ages[0])
                            + " years BP, which does not span the reconstruction from " + Text.number(timeline.oldest())
                            + " to " + Text.number(youngest) + ".",
                    looksLikeKa(oldest, timeline)
                            ? "Are its ages in ka? Then give its age axis the unit 'ka BP'."
                            : "Shorten the span (oldest_age, youngest_age), or disconnect the simulation.");
        }
    }

    static boolean looksLikeKa(double oldest, Timeline timeline) {
        return oldest > 0 && oldest < LARGEST_KA && oldest < timeline.oldest() / 100;
    }

    private static Field at(Field field, double[] ages, double age) {
        int found = Arrays.binarySearch(ages, age);
        if (found >= 0) {
            return field.slice(Axis.AGE, found);
        }
        int above = -found - 1;
        double share = (age - ages[above - 1]) / (ages[above] - ages[above - 1]);
        Field below = field.slice(Axis.AGE, above - 1);
        double[] values =
                Arrays.stream(below.values()).map(value -> (1 - share) * value).toArray();
        Vectors.addScaled(values, share, field.slice(Axis.AGE, above).values());
        return below.withValues(below.axes(), values);
    }
}
