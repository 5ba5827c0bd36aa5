package org.paleofield.core.model.multicore.internal.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

class ErrorRegressionTest {
    @Test
    void findsAnErrorThatShowsInTheResidualAndDoesNotExtrapolateIt() {
        RandomStream random = RandomStream.of(1);
        double[][] residuals =
                Stream.generate(() -> random.normals(3)).limit(150).toArray(double[][]::new);
        double[] errors = Arrays.stream(residuals)
                .mapToDouble(r -> r[0] + 0.3 * random.normal())
                .toArray();
        ErrorRegression regression = ErrorRegression.fit(residuals, errors);
        assertThat(Moments.rootMeanSquare(Vectors.plus(errors, -1, regression.leftOut())))
                .isBetween(0.27, 0.38);
        assertThat(regression.predict(new double[] {1, 0, 0})).isCloseTo(1, within(0.2));
        assertThat(regression.predict(new double[] {12, 0, 0})).isCloseTo(0, within(0.01));
    }

    /** With many taxa, a prediction that had seen its own sample would reproduce any error. */
    @Test
    void explainsNothingOfPureNoise() {
        RandomStream random = RandomStream.of(2);
        double[][] residuals =
                Stream.generate(() -> random.normals(200)).limit(100).toArray(double[][]::new);
        double[] errors = random.normals(100);
        assertThat(Moments.rootMeanSquare(Vectors.plus(
                        errors, -1, ErrorRegression.fit(residuals, errors).leftOut())))
                .isCloseTo(Moments.rootMeanSquare(errors), withinPercentage(8));
    }
}
