package org.paleofield.core.experiment;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.ForwardModel;
import org.paleofield.core.likelihood.GaussianLikelihood;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;

class PseudoProxiesTest {
    /** Tolerances on this many repeats are at least four standard errors. */
    private static final int REPEATS = 5000;

    private static final Grid GRID = Grid.of(new double[] {0, 60}, new double[] {10});
    private static final Fields MAPS = Fields.of(
            GRID, Field.of("mtwa", "degC", new double[] {20, 15}), Field.of("mtco", "degC", new double[] {5, NaN}));

    /** The southern cell holds the age in thousands of years. */
    private static final Fields HISTORY = Fields.of(
            GRID, Field.of("mat", "degC", List.of(Axis.ages(10_000, 4000, 0)), new double[] {10, NaN, 4, 1, 0, 1}));

    private final Reports reports = new Reports();

    private static Table site(int rows, Column... more) {
        double[] tens = IntStream.range(0, rows).mapToDouble(row -> 10).toArray();
        Table table = Table.of(Column.ofNumbers("lat", tens), Column.ofNumbers("lon", tens));
        for (Column column : more) {
            table = table.with(column);
        }
        return table;
    }

    private List<Table> repeats(Fields truth, Table network, Noise noise) {
        return IntStream.range(0, REPEATS)
                .mapToObj(seed -> PseudoProxies.simulate(truth, network, noise, seed, reports))
                .toList();
    }

    private static double moment(List<Table> tables, String column, int i, double mean, int j, double otherMean) {
        return tables.stream()
                        .map(table -> table.column(column))
                        .mapToDouble(values -> (values.number(i) - mean) * (values.number(j) - otherMean))
                        .sum()
                / tables.size();
    }

    @Test
    void errorsHaveTheStatedCovariance() {
        Table network = site(
                4,
                Column.ofTexts("variable", List.of("MTWA", "mtco", "mtwa", "mtco")),
                Column.ofNumbers("sd", 1, 2, 1, 2),
                Column.ofNumbers("correlation", -0.6, -0.6, -0.6, -0.6));
        List<Table> tables = repeats(MAPS, network, new Noise(9, 0.3, 0, 0));
        assertEquals(1, moment(tables, "value", 0, 20, 0, 20), 0.08);
        assertEquals(4, moment(tables, "value", 3, 5, 3, 5), 0.32);
        assertEquals(-0.6 * 2, moment(tables, "value", 0, 20, 1, 5), 0.14);
        assertEquals(0.3, moment(tables, "value", 0, 20, 2, 20), 0.06);
        assertEquals(-0.6 * 0.3 * 2, moment(tables, "value", 0, 20, 3, 5), 0.12);
        assertEquals(-0.6, Measurement.read(tables.get(0), reports).get(0).correlation());
    }

    @Test
    void samplesAreTakenAtTheirTrueAgesAndStayInOrder() {
        Table network = site(3, Column.ofNumbers("age_bp", 7000, 2000, 2010));
        List<Table> tables = repeats(HISTORY, network, new Noise(1, 0, 300, 0.5));
        assertEquals(300 * 300, moment(tables, "true_age_bp", 0, 7000, 0, 7000), 7500);
        assertEquals(0.5 * 300 * 300, moment(tables, "true_age_bp", 0, 7000, 1, 2000), 6500);
        for (Table table : tables) {
            double[] ages = table.column("true_age_bp").numbers();
            assertTrue(ages[1] <= ages[2]);
            assertArrayEquals(
                    Arrays.stream(ages).map(age -> age / 1000).toArray(),
                    table.column("true_value").numbers(),
                    1e-12);
            assertEquals(network.column("age_bp"), table.column("age_bp"));
        }
    }

    @Test
    void aSiteWithoutAgesIsSampledWheneverItsCellExists() {
        var network = Table.of(
                Column.ofTexts("site", List.of("north", "away")),
                Column.ofNumbers("lat", 60, 60),
                Column.ofNumbers("lon", -350, 170));
        Table proxies = PseudoProxies.simulate(HISTORY, network, Noise.WHITE, 1, reports);
        assertArrayEquals(new double[] {0, 4000}, proxies.column("age_bp").numbers());
        assertTrue(reports.warnings.get(0).matches("Left out 4 samples .* north, away\\. .*"), reports.warnings.get(0));
    }

    @Test
    void aRandomNetworkFollowsTheAreas() {
        long southern = IntStream.range(0, REPEATS)
                .filter(seed ->
                        PseudoProxies.randomNetwork(MAPS, 1, seed).column("lat").number(0) == 0)
                .count();
        assertEquals(2.0 / 3, (double) southern / REPEATS, 0.03);
        assertThrows(InputException.class, () -> PseudoProxies.randomNetwork(MAPS.only(List.of("mtco")), 2, 1));
    }

    @Test
    void thinnedNetworksAreNestedAndKeepWholeSites() {
        var proxies = Table.of(Column.ofTexts(
                "site", IntStream.range(0, 40).mapToObj(i -> "s" + i / 2).toList()));
        List<String> half = PseudoProxies.thin(proxies, 0.5, 3).column("site").texts();
        List<String> quarter =
                PseudoProxies.thin(proxies, 0.25, 3).column("site").texts();
        assertEquals(List.of(20, 10), List.of(half.size(), quarter.size()));
        assertTrue(half.containsAll(quarter));
    }

    @Test
    void refusesANetworkThatCannotBeMeant() {
        for (Column wrong : List.of(
                Column.ofNumbers("sd", 1, 0),
                Column.ofNumbers("correlation", 0.2, 0.4),
                Column.ofNumbers("lat", 10, NaN),
                Column.ofTexts("variable", List.of("map", "map")))) {
            assertThrows(
                    InputException.class,
                    () -> PseudoProxies.simulate(MAPS, site(2, wrong), Noise.WHITE, 1, reports),
                    wrong.name());
        }
    }

    @Test
    void errorsAreSharedByRecordRegionAndAll() {
        // Two samples of one site, and one of a site a degree, or 111.2 km, to the north.
        Table network = Table.of(Column.ofNumbers("lat", 10, 10, 11), Column.ofNumbers("lon", 10, 10, 10));
        List<Table> tables = repeats(
                MAPS.only(List.of("mtwa")),
                network,
                new Noise(2, 0.2, 0, 0).withRegional(0.4, 111.2).withCommon(0.1));
        assertEquals(4, moment(tables, "value", 0, 20, 0, 20), 0.35);
        assertEquals(4 * 0.7, moment(tables, "value", 0, 20, 1, 20), 0.3);
        assertEquals(4 * (0.1 + 0.4 / Math.E), moment(tables, "value", 0, 20, 2, 20), 0.25);
        assertThrows(InputException.class, () -> new Noise(1, 0.5, 0, 0).withCommon(0.6));
    }

    @Test
    void estimatesAreDrawnWithTheCovarianceThatTheirLikelihoodStates() {
        Covariance joint = Covariance.of(2, (a, b) -> a.equals(b) ? 0.5 : 0.3);
        var like = new SiteEstimates(
                List.of("mtwa", "mtco"),
                List.of("", ""),
                List.of(VariableScale.LOG, VariableScale.LINEAR),
                new ErrorBudget(Covariance.independent(0.5, 0), joint, joint, 150, Covariance.independent(0.3, 0.6)),
                IntStream.range(0, 3)
                        .mapToObj(i -> new SiteEstimate(
                                new Place(i, "site " + i / 2, "", 10 + Math.floorDiv(i, 2), 10, NaN),
                                new double[2],
                                new double[2],
                                0,
                                1 + 0.1 * i,
                                1 + 0.2 * i))
                        .toList(),
                1,
                List.of());
        RandomStream random = RandomStream.of(1);
        List<List<SiteEstimate>> draws = IntStream.range(0, REPEATS)
                .mapToObj(i -> PseudoSamples.simulate(MAPS, like, random).samples())
                .toList();
        double[] truth = {Math.log(20), 5};
        for (int other = 0; other < 3; other++) {
            for (int v = 0; v < 2; v++) {
                double sum = 0;
                for (List<SiteEstimate> draw : draws) {
                    sum += (draw.get(0).value()[1] - truth[1])
                            * (draw.get(other).value()[v] - truth[v]);
                }
                assertEquals(like.covariance(0, other).get(1, v), sum / REPEATS, 0.13);
            }
        }
    }

    @Test
    void anyLikelihoodIsSimulatedAtItsPlaceAndAge() {
        var like = GaussianLikelihood.of(
                ForwardModel.linear(List.of("mat"), new double[] {1}, new double[][] {{3}}), 0, 1e-6);
        var drawn = (GaussianLikelihood)
                PseudoSamples.simulate(HISTORY, new Place(0, "a", "", 10, 10, 7000), like, RandomStream.of(1));
        assertEquals(1 + 3 * 7, drawn.observed()[0], 1e-4);
        assertThrows(
                InputException.class,
                () -> PseudoSamples.simulate(HISTORY, new Place(0, "a", "", 60, 10, 7000), like, RandomStream.of(1)));
    }
}
