package org.paleofield.core.model.multicore.internal.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;

class SampleEstimatorTest {
    private static final int[] TAXA = {0, 1, 2};

    private final TrainingSet training = TrainingSet.read(
                    new Table(List.of(
                            Column.ofNumbers(
                                    "mat",
                                    IntStream.range(0, 12).asDoubleStream().toArray()),
                            taxon("Betula", 2),
                            taxon("Pinus", 5),
                            taxon("Quercus", 8))),
                    List.of(),
                    Monitor.silent())
            .get(0);

    private static Column taxon(String name, double optimum) {
        return Column.ofNumbers(
                name,
                IntStream.range(0, 12)
                        .mapToDouble(x -> Math.rint(1 + 300 * Math.exp(-Math.pow((x - optimum) / 3, 2))))
                        .toArray());
    }

    private SampleEstimator shiftedBy(double shift) {
        var responses = Responses.of(
                Vectors.filled(3, 40), new double[] {2 + shift, 5 + shift, 8 + shift}, Vectors.filled(3, 3));
        return new SampleEstimator(responses, TAXA, training, 5, 0.2);
    }

    /** The larger shifts carry the weight to the window's edge, and beyond it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, -2, 9})
    void aWindowFromOtherResponsesGivesTheEstimateOfTheWholeGrid(double shift) {
        Sample sample = Sample.of(new double[] {30, 55, 15}, TAXA);
        SampleEstimator.Window window = shiftedBy(0).window(sample);
        assertThat(window.last() - window.first()).isLessThan(50);

        Estimate whole = shiftedBy(shift).of(sample);
        Estimate part = shiftedBy(shift).of(sample, window);
        assertThat(part.value()).isCloseTo(whole.value(), within(1e-5));
        assertThat(part.sd()).isCloseTo(whole.sd(), within(1e-4));
    }
}
