package org.paleofield.core.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.model.multicore.Lakes;
import org.paleofield.core.prepare.Tables;

/** Tables as KNIME's own readers give them: names and numbers, and nothing stated. */
class MeaningsTest {
    private static final List<List<String>> FLORAS = List.of(
            List.of(
                    "Pinus",
                    "Betula nana-type",
                    "Abies",
                    "Poaceae",
                    "Acer",
                    "Hippophae",
                    "Fabaceae (herbs)",
                    "Varia",
                    "Cassiope",
                    "Unknown"),
            List.of("AC001A", "AC013A", "NA9904", "PH001A", "EU047A", "TA004A", "BR006A", "CM010A", "FU002B", "PE002A"),
            List.of(
                    "O.univ",
                    "G.cglob",
                    "G.ruber",
                    "G.pac.L",
                    "G.pac.R",
                    "G. ruber (w)",
                    "N. pachyderma (s)",
                    "P.obliq",
                    "cf.H.pel",
                    "Other"),
            List.of("Pine", "Birch", "Oak", "Hazel", "Grasses", "Sedges", "Water lily", "Elm", "Spruce", "Heather"),
            List.of("sp1", "sp2", "sp3", "sp4", "sp5", "sp6", "sp7", "sp8", "sp9", "sp10"),
            List.of("Pin", "Bet", "Que", "Jun", "Sal", "Aln", "Cor", "Art", "Ulm", "Til"));

    private final Reports reports = new Reports();
    private final Table counts = Lakes.modern(40);

    @Test
    void fractionsAmongCountsAreNamed() {
        Assemblages.read(counts.with(column("Xq", row -> 3.17 + row)), List.of(), reports);
        assertThat(reports.warnings).singleElement().asString().contains("fractions among counts: Xq.");
    }

    @Test
    void columnsBeyondTheHundredAreNamed() {
        Assemblages.read(percentages().with(column("Xq", row -> 3 + row)), List.of(), reports);
        Assemblages.read(
                percentages().with(column("Xq", row -> 90 + row)).with(column("Xr", row -> 300)), List.of(), reports);
        assertThat(reports.warnings).hasSize(2);
        assertThat(reports.warnings.get(0)).contains("sum to the whole: Xq.");
        assertThat(reports.warnings.get(1)).contains("sum to the whole: Xq, Xr.");
    }

    @Test
    void halfGrainsAndPlainTablesPass() {
        Assemblages.read(counts, List.of(), reports);
        Assemblages.read(counts.with(column("Pinus", row -> row + 0.5)), List.of(), reports);
        Assemblages.read(percentages(), List.of(), reports);
        assertThat(reports.warnings).isEmpty();
    }

    @Test
    void aCommonTrainingColumnThatTheFossilsLackIsNamed() {
        Table modern = counts.with(column("Tsuga", row -> 200)).with(column("Viscum", row -> row == 3 ? 1 : 0));
        FossilSamples.match(
                Assemblages.read(Lakes.fossil(1, 4), List.of(), reports),
                TrainingSet.read(modern, List.of("mat"), reports).get(0),
                reports);
        assertThat(reports.warnings).singleElement().asString().contains("fossil table: Tsuga (50 %).");
    }

    @Test
    void soundTablesKeepEveryTaxonWithNoWarning() {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Table table = flora(trial, random);
            assertThat(Assemblages.read(table, List.of(), reports).taxa())
                    .isEqualTo(table.spec().names());
            assertThat(reports.warnings).as("trial " + trial).isEmpty();
        }
    }

    @Test
    void aColumnThatIsNoCountNeverChangesTheSumWithoutAWarning() {
        List<String> names = List.of(
                "MAP (mm)",
                "July temp",
                "Tjul_C",
                "GDD",
                "Elevation (m asl)",
                "Slope",
                "DCA1",
                "Microspheres",
                "Arboreal pollen",
                "NAP",
                "Foobar",
                "Xq7",
                "Hoehe",
                "Niederschlag",
                "value2",
                "Lake area",
                "Cored",
                "Grazed",
                "stuff [mg/l]",
                "Q_w",
                "Canopy (%)");
        var random = new Random(2);
        int leftOut = 0;
        for (int trial = 0; trial < 600; trial++) {
            Table table = flora(trial, random);
            String name = names.get(random.nextInt(names.size()));
            int kind = random.nextInt(7);
            List<Column> columns = new ArrayList<>(table.columns());
            columns.add(
                    random.nextInt(columns.size() + 1),
                    Column.ofNumbers(
                            name,
                            IntStream.range(0, table.rowCount())
                                    .mapToDouble(row -> switch (kind) {
                                        case 0 -> 400 + random.nextInt(900);
                                        case 1 -> 15 + 3 * random.nextGaussian();
                                        case 2 -> random.nextGaussian();
                                        case 3 -> row;
                                        case 4 -> random.nextInt(4);
                                        case 5 -> 0.1 + 0.3 * random.nextDouble();
                                        default ->
                                            table.columns().get(0).number(row)
                                                    + table.columns().get(3).number(row);
                                    })
                                    .toArray()));
            var heard = new Reports();
            boolean same = Assemblages.taxonColumns(new Table(columns), List.of(), heard)
                    .equals(table.columns());
            assertThat(same || heard.warnings.toString().contains(name))
                    .as("trial %d: %s of kind %d", trial, name, kind)
                    .isTrue();
            leftOut += same ? 1 : 0;
        }
        assertThat(leftOut).as("most are left out, and not only warned of").isGreaterThan(500);
    }

    @Test
    void arithmeticShowsASubtotalWhateverItsName() {
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            Table table = flora(trial, random);
            List<Column> parts = new ArrayList<>(table.columns().subList(2, 10));
            Collections.shuffle(parts, random);
            List<Column> chosen = new ArrayList<>(parts.subList(0, random.nextInt(6)));
            chosen.addAll(table.columns().subList(0, 2));
            Column subtotal = Column.ofNumbers(
                    "Arborea",
                    IntStream.range(0, table.rowCount())
                            .mapToDouble(row -> chosen.stream()
                                    .mapToDouble(column -> column.number(row))
                                    .sum())
                            .toArray());
            assertThat(Meanings.of(table.with(subtotal), List.of()).taxa())
                    .as("trial " + trial)
                    .isEqualTo(table.columns());
        }
    }

    @Test
    void countsBesideTheirPercentagesAndSamplesOfEachAreToldApart() {
        Table both = counts;
        for (Column share : Assemblages.taxonColumns(percentages(), List.of(), reports)) {
            both = both.with(share.named(share.name()
                    + List.of(" (%)", "%", "_pct").get(both.columns().size() % 3)));
        }
        assertThat(Meanings.of(both, List.of()).taxa())
                .isEqualTo(Meanings.of(counts, List.of()).taxa());
        Table mixed =
                Tables.append(List.of(flora(0, new Random(4)), flora(0, new Random(5)), flora(6, new Random(6))), "");
        Assemblages.read(
                mixed.with(Column.ofNumbers(
                        "Tsuga",
                        IntStream.range(0, mixed.rowCount())
                                .mapToDouble(row -> row == mixed.rowCount() - 1 ? 0.3 : 0)
                                .toArray())),
                List.of(),
                reports);
        assertThat(reports.warnings).isEmpty();
    }

    /** Ten taxa from common to rare, in 12 to 60 samples: as counts, or as percentages with two decimals. */
    private static Table flora(int trial, Random random) {
        List<String> names = FLORAS.get(trial % FLORAS.size());
        int rows = 12 + random.nextInt(49);
        double[][] amounts = new double[names.size()][rows];
        for (int row = 0; row < rows; row++) {
            double sum = 0;
            for (int t = 0; t < names.size(); t++) {
                amounts[t][row] = (t < 2 ? 1 : 0) + Math.floor(150 * Math.exp(-0.7 * t + random.nextGaussian()));
                sum += amounts[t][row];
            }
            for (int t = 0; t < names.size() && trial / FLORAS.size() % 2 == 1; t++) {
                amounts[t][row] = Math.rint(1e4 * amounts[t][row] / sum) / 100;
            }
        }
        return new Table(IntStream.range(0, names.size())
                .mapToObj(t -> Column.ofNumbers(names.get(t), amounts[t]))
                .toList());
    }

    /** Every sample has 200 grains. */
    private Table percentages() {
        Table table = counts;
        for (String taxon : Assemblages.taxonColumns(counts.spec(), List.of())) {
            table = table.with(column(taxon, row -> counts.column(taxon).number(row) / 2));
        }
        return table;
    }

    private Column column(String name, IntToDoubleFunction value) {
        return Column.ofNumbers(
                name, IntStream.range(0, counts.rowCount()).mapToDouble(value).toArray());
    }
}
