package org.paleofield.core.model.reduced.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;

class HeldOutErrorsTest {
    private static final int YEARS = 40;
    private static final int CELLS = 2000;

    private final RandomStream random = RandomStream.of(1);

    /** For a first-order autoregression, the squared correlations sum to (1 + phi^2) / (1 - phi^2). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void theDegreesOfFreedomAreTheIndependentYears(double phi) {
        var field = new DMatrixRMaj(YEARS, CELLS);
        for (int i = 0; i < field.data.length; i++) {
            field.data[i] = i < CELLS
                    ? random.normal()
                    : phi * field.data[i - CELLS] + Math.sqrt(1 - phi * phi) * random.normal();
        }
        // Nothing is regressed, so the errors are the field itself.
        HeldOutErrors errors = HeldOutErrors.of(Matrices.of(YEARS, 1, (t, k) -> 1), field, DMatrixRMaj::createLike);
        assertThat(errors.degreesOfFreedom())
                .isCloseTo(YEARS * (1 - phi * phi) / (1 + phi * phi), withinPercentage(15));
    }

    @Test
    void residualsAreStudentsT() {
        var errors = new HeldOutErrors(Matrices.of(YEARS, 1, (t, j) -> 2), 6);
        double[] draws = DoubleStream.generate(() -> errors.draw(1, random).get(0))
                .limit(40_000)
                .sorted()
                .toArray();
        assertThat(Sorting.quantile(draws, 0.95)).isCloseTo(2 * 1.943, withinPercentage(4));
        assertThat(Math.sqrt(Moments.variance(draws))).isCloseTo(errors.sd(0), withinPercentage(3));
    }
}
