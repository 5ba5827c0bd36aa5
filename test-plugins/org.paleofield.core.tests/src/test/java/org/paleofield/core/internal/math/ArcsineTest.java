package org.paleofield.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ArcsineTest {
    @Test
    void agreesWithTheLibrary() {
        for (int i = 0; i <= 1000; i++) {
            assertThat(Arcsine.of(i / 1000.0)).isCloseTo(Math.asin(i / 1000.0), within(1e-15));
        }
    }
}
