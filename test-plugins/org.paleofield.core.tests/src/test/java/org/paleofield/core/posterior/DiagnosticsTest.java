package org.paleofield.core.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.testing.Peers;

class DiagnosticsTest {
    private static double[] autoregressive(int chains, int length, double memory, double shift, long seed) {
        double[] draws = RandomStream.of(seed).normals(chains * length);
        for (int i = 0; i < draws.length; i++) {
            draws[i] += i % length == 0 ? 0 : memory * draws[i - 1];
        }
        Arrays.setAll(draws, i -> draws[i] + (i < length ? shift : 0));
        return draws;
    }

    @Test
    void equalsThePosteriorPackage(@TempDir Path folder) throws IOException {
        List<double[]> cases = List.of(
                autoregressive(4, 500, 0, 0, 1),
                autoregressive(4, 501, 0.95, 0, 2),
                autoregressive(4, 300, -0.7, 0, 3),
                autoregressive(4, 200, 0.5, 2, 4),
                autoregressive(4, 14, 0.3, 0, 5),
                Arrays.stream(autoregressive(4, 400, 0.6, 0, 6)).map(Math::rint).toArray(),
                Arrays.stream(autoregressive(4, 400, 0.3, 0, 7))
                        .map(x -> 1e9 + Math.exp(x))
                        .toArray());
        Path file = folder.resolve("draws.txt");
        Files.write(
                file,
                cases.stream()
                        .map(draws -> Arrays.stream(draws)
                                .mapToObj(Double::toHexString)
                                .collect(Collectors.joining(" ")))
                        .toList());

        String printed = Peers.r(List.of("posterior"), """
                for (line in readLines(commandArgs(TRUE))) {
                  x <- matrix(as.numeric(strsplit(line, ' ')[[1]]), ncol = 4)
                  cat(sprintf('%.12g', suppressWarnings(c(posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x)))), '')
                }""", file.toString());

        double[] ours = cases.stream()
                .map(draws -> ChainStatistics.of(draws, 4))
                .flatMapToDouble(s -> DoubleStream.of(s.rhat(), s.essBulk(), s.essTail()))
                .toArray();
        assertThat(ours)
                .containsExactly(
                        Arrays.stream(printed.strip().split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
    }

    /** 200 reconstructed values and one parameter, all independent draws unless replaced. */
    private static Convergence verdict(Map<Integer, double[]> replaced, boolean pointMass) {
        var layout = Layout.of(List.of(
                Quantity.series(
                        "x",
                        "",
                        Axis.of(
                                "i",
                                "",
                                IntStream.range(0, 200).asDoubleStream().toArray())),
                Quantity.parameter("p", "", "p").withPointMass(pointMass)));
        List<double[]> columns = IntStream.range(0, 201)
                .mapToObj(v -> replaced.getOrDefault(v, autoregressive(4, 500, 0, 0, v)))
                .toList();
        List<float[]> rows = IntStream.range(0, 2000)
                .mapToObj(d -> Vectors.toFloats(
                        columns.stream().mapToDouble(column -> column[d]).toArray()))
                .toList();
        return Diagnostics.of(Draws.wrap(layout, 4, rows), Monitor.silent()).convergence();
    }

    @Test
    void onePerCentOfTheFieldMayBeSlowButNoneFarApart() {
        double[] slow = autoregressive(4, 500, 0.8, 0, 1);
        assertThat(verdict(Map.of(0, slow, 1, slow, 200, slow), false).converged())
                .isTrue();
        assertThat(verdict(Map.of(0, slow, 1, slow, 2, slow), false).converged())
                .isFalse();
        assertThat(verdict(Map.of(7, autoregressive(4, 500, 0, 1, 1)), false).explanation())
                .startsWith("Not converged")
                .contains("x[i=7]");
        assertThat(verdict(Map.of(200, autoregressive(4, 500, 0.97, 0, 1)), false)
                        .converged())
                .isFalse();
    }

    /** Every chain spends one long stretch in the upper tail, so it is the 95 % quantile alone that is poorly known. */
    @Test
    void aFieldNeedsItsTailsToMixToo() {
        double[] sticky = autoregressive(4, 500, -0.5, 0, 1);
        for (int d = 0; d < sticky.length; d++) {
            sticky[d] = d % 250 < 8 ? 10 + sticky[d] : sticky[d];
        }
        ChainStatistics found = ChainStatistics.of(sticky, 4);
        assertThat(found.rhat()).isLessThan(Diagnostics.FIELD_RHAT);
        assertThat(found.essBulk()).isGreaterThan(Diagnostics.FIELD_ESS);
        assertThat(found.essTail()).isLessThan(Diagnostics.FIELD_ESS);
        assertThat(verdict(Map.of(0, sticky, 1, sticky, 2, sticky), false).converged())
                .isFalse();
    }

    @Test
    void aConstantIsLeftOutOnlyIfItMayBeConstant() {
        double[] stuckApart =
                IntStream.range(0, 2000).map(d -> d / 500).asDoubleStream().toArray();
        assertThat(verdict(Map.of(200, new double[2000]), true).converged()).isTrue();
        assertThat(verdict(Map.of(200, new double[2000]), false).explanation())
                .startsWith("Not converged")
                .contains("stuck");
        assertThat(verdict(Map.of(200, stuckApart), true).converged()).isFalse();
    }

    @Test
    void aMaskedValueIsLeftOutButOneBadDrawIsNot() {
        double[] broken = autoregressive(4, 500, 0, 0, 1);
        broken[77] = Double.NaN;
        assertThat(verdict(Map.of(3, Vectors.filled(2000, Double.NaN)), false).converged())
                .isTrue();
        assertThat(verdict(Map.of(3, broken), false).converged()).isFalse();
    }
}
