package org.paleofield.core.dating;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.SamplerSettings;

/** The 90 % intervals on cores of known age. Coverage needs no long chains, so these are short. */
@Tag("long")
class CoverageTest {
    private static final int EACH = 40;
    private static final AgeDepthSettings SETTINGS =
            AgeDepthSettings.DEFAULT.with(new SamplerSettings(4, 50, 75, false, 75, 1));

    @Test
    void intervalsHoldTheTruthOnCoresThatWereNotDrawnFromTheModel() {
        double sum = 0;
        for (KnownCore.Kind kind : KnownCore.Kind.values()) {
            List<KnownCore> cores = IntStream.range(0, EACH)
                    .mapToObj(
                            i -> KnownCore.draw(kind, RandomStream.of(1000 + i).child(kind.name())))
                    .toList();
            List<CoreChronology> fits = cores.stream()
                    .map(core -> CoreChronology.fit(
                            "core", core.dates(), core.depths(), new double[0], SETTINGS, Monitor.silent(1)))
                    .toList();
            double[] coverage = IntStream.range(0, EACH)
                    .mapToDouble(i -> cores.get(i).coverage(fits.get(i)))
                    .toArray();
            long found = IntStream.range(0, EACH)
                    .mapToLong(i -> fits.get(i).outliers().stream()
                            .filter(date -> cores.get(i).outliers().contains(date.date()))
                            .count())
                    .sum();
            System.out.println(kind + ": " + Text.percent(Moments.mean(coverage)) + " ± "
                    + Text.percent(Math.sqrt(Moments.variance(coverage) / EACH)) + "; of "
                    + cores.stream().mapToInt(core -> core.outliers().size()).sum() + " outliers " + found
                    + " named, and "
                    + (fits.stream().mapToInt(fit -> fit.outliers().size()).sum() - found) + " others among "
                    + cores.stream().mapToInt(core -> core.dates().size()).sum() + " dates");
            sum += Moments.mean(coverage);
        }
        assertThat(sum / KnownCore.Kind.values().length).isBetween(0.85, 0.95);
    }
}
