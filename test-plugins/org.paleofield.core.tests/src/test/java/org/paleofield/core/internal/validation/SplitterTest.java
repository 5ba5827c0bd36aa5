package org.paleofield.core.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;

class SplitterTest {
    @Test
    void blocksAreTheSameOnEitherCountOfLongitude() {
        Splitter blocks =
                Splitter.byBlock(new double[] {-0.0, 1.9, 2, 0, -1}, new double[] {-1, 359, 359, 1, 359}, 2, 2);
        assertThat(IntStream.range(0, 5).map(blocks::unitOf)).containsExactly(0, 0, 1, 2, 3);
    }

    @Test
    void dealtFoldsAreEvenAndKeepExactlyWhatTheyDoNotScore() {
        Splitter pairs = Splitter.by(20, i -> i / 2);
        List<Fold> folds = pairs.dealt(3, RandomStream.of(4));
        assertThat(folds).extracting(fold -> fold.scored().length).containsExactly(8, 6, 6);
        for (Fold fold : folds) {
            assertThat(fold.withheld(20).stream().toArray()).isEqualTo(fold.scored());
            assertThat(IntStream.of(fold.scored()).map(i -> i ^ 1).sorted().toArray())
                    .isEqualTo(fold.scored());
        }
        assertThat(pairs.dealt(50, RandomStream.of(4))).hasSize(10);
    }

    @Test
    void aShareLeavesSomethingOnEachSide() {
        Splitter five = Splitter.by(5, i -> i);
        assertThat(five.first(0.001).scored()).containsExactly(0);
        assertThat(five.first(0.999).scored()).containsExactly(0, 1, 2, 3);
    }
}
