package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;

/** Faults in the inputs that would otherwise give a plausible but wrong map. */
class SpatialFaultsTest {
    private final Highlands world = new Highlands(1);

    static Stream<SpatialSettings> models() {
        return Stream.of(Highlands.QUICK, SpatialSettings.DEFAULT.withSampler(Highlands.QUICK.sampler()));
    }

    @Test
    void anImpossibleValueIsRefusedWithItsRow() {
        world.values[11] = 999.9;
        assertThatThrownBy(() -> world.solve(world.table(), Highlands.QUICK))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 12");
    }

    @ParameterizedTest
    @MethodSource("models")
    void aMistypedValueIsNamed(SpatialSettings settings) {
        assertThat(Highlands.alarms(world.solve(world.table(), settings))).isEmpty();
        world.values[11] += 30;
        assertThat(Highlands.alarms(world.solve(world.table(), settings))).anySatisfy(finding -> {
            assertThat(finding.code()).isEqualTo("outlier");
            assertThat(finding.severity()).isEqualTo(Finding.Severity.CAVEAT);
            assertThat(finding.text()).contains("row 12 (site 12)");
        });
    }

    @Test
    void heavyTailsDiscountItAndStillNameIt() {
        SpatialSettings heavy = Highlands.QUICK.withErrors(ErrorSettings.RECOMMENDED.withHeavyTails(true));
        int cell = world.cells[11];
        double sound = Highlands.means(world.solve(world.table(), heavy), "mtco")[cell];
        world.values[11] += 30;
        Posterior fit = world.solve(world.table(), heavy);
        assertThat(Highlands.means(fit, "mtco")[cell]).isCloseTo(sound, within(0.5));
        assertThat(Highlands.alarms(fit)).singleElement().satisfies(finding -> {
            assertThat(finding.severity()).isEqualTo(Finding.Severity.WARNING);
            assertThat(finding.text()).contains("row 12 (site 12)");
        });
    }

    @ParameterizedTest
    @MethodSource("models")
    void proxiesOfAnotherClimateConflictWithThePrior(SpatialSettings settings) {
        assertThat(Highlands.alarms(world.solve(world.table("mtco", value -> value + 12, 0.8), settings)))
                .anyMatch(finding -> finding.code().equals("prior-conflict")
                        && finding.text().contains("all mtco proxies"));
    }

    @Test
    void aConflictInOneRegionIsPlaced() {
        IntStream.range(0, world.cells.length)
                .filter(s -> Highlands.GRID.lat(world.cells[s]) < 45)
                .forEach(s -> world.values[s] -= 9);
        assertThat(Highlands.alarms(world.solve(world.table(), Highlands.QUICK)))
                .anyMatch(finding -> finding.code().equals("prior-conflict")
                        && finding.text().contains("around lat 42")
                        && !finding.text().contains("all mtco"));
    }

    @Test
    void anomaliesGivenAsValuesAreRefusedOrConflict() {
        Arrays.setAll(world.values, s -> world.values[s] - world.today[world.cells[s]]);
        try {
            assertThat(Highlands.alarms(world.solve(world.table(), Highlands.QUICK)))
                    .anyMatch(finding -> finding.code().equals("prior-conflict"));
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining("anomalies");
        }
    }

    @Test
    void aDuplicatedMemberIsNamedWithItsTwin() {
        world.members[5] = world.members[1];
        assertThat(Highlands.alarms(world.solve(world.table(), Highlands.QUICK)))
                .anyMatch(finding -> finding.code().equals("duplicate-member")
                        && finding.text().contains("m2 and m6"));
    }

    @Test
    void aMemberInKelvinIsRefusedByName() {
        world.members[3] =
                Arrays.stream(world.members[3]).map(value -> value + 273.15).toArray();
        assertThatThrownBy(() -> Ensemble.of(world.ensemble()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("m4");
    }

    /** At the checks' stated rate of 1 % together, more than 5 alarms in 100 happen once in 2,000 seeds. */
    @Tag("long")
    @Test
    void soundDataRaiseNoAlarmAndAreCovered() {
        int alarms = 0;
        double covered = 0;
        for (int seed = 100; seed < 200; seed++) {
            var fresh = new Highlands(seed);
            Posterior fit = fresh.solve(fresh.table(), Highlands.QUICK);
            alarms += Highlands.alarms(fit).isEmpty() ? 0 : 1;
            for (int cell = 0; cell < fresh.truth.length; cell++) {
                double[] draws = Sorting.sorted(fit.draws().of("mtco", cell));
                covered += Sorting.quantile(draws, 0.05) < fresh.truth[cell]
                                && fresh.truth[cell] < Sorting.quantile(draws, 0.95)
                        ? 0.01 / fresh.truth.length
                        : 0;
            }
        }
        System.out.println("ALARMS " + alarms + " covered " + covered);
        assertThat(alarms).isLessThanOrEqualTo(5);
        assertThat(covered).isBetween(0.87, 0.98);
    }
}
