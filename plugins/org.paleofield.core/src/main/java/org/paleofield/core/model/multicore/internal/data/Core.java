package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.assemblage.TrainingSet;

/**
 * One sediment core.
 *
 * @param modern the variable's value there today, mu_c
 * @param ages of its samples, in years BP and in any order
 * @param amounts by sample and training taxon
 * @param counted the taxa that its samples use
 */
public record Core(
        String name, double lat, double lon, double modern, double[] ages, DMatrixRMaj amounts, int[] counted)
        implements Storable {
    /** The distinct ages, youngest first. */
    public double[] chronology() {
        return Arrays.stream(ages).sorted().distinct().toArray();
    }

    /** The value at which its samples' precision is held: today's, or the nearest in the training range. */
    public double anchor(TrainingSet training) {
        return Math.max(training.min(), Math.min(training.max(), modern));
    }

    /** The distinct ages of all the cores, youngest first. */
    public static double[] union(List<Core> cores) {
        return cores.stream()
                .flatMapToDouble(core -> Arrays.stream(core.ages))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public Parts toParts() {
        return Parts.of("core", 1)
                .with("name", name)
                .with("lat", lat)
                .with("lon", lon)
                .with("modern", modern)
                .with("ages", ages)
                .with("taxa", amounts.numCols)
                .with("amounts", amounts.data)
                .with("counted", counted);
    }

    public static Core fromParts(Parts parts) {
        double[] ages = parts.expect("core", 1).numbers("ages");
        return new Core(
                parts.text("name"),
                parts.number("lat"),
                parts.number("lon"),
                parts.number("modern"),
                ages,
                DMatrixRMaj.wrap(ages.length, parts.integer("taxa"), parts.numbers("amounts")),
                parts.integers("counted"));
    }
}
