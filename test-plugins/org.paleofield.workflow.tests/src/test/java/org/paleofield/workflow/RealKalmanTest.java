package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Years;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.kalman.FilterResult;
import org.paleofield.core.model.kalman.FilterValidation;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.regression.ProxyModelSettings;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.regression.RecordModel;
import org.paleofield.core.regression.Season;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;
import org.paleofield.testing.Folders;

/** The filter on the records of the Common Era, against cfr. */
class RealKalmanTest {
    private static final Monitor QUIET = Monitor.silent();

    private static Fields fields(String file) {
        return NetcdfReader.read(Folders.shared(file), FieldOptions.ALL, QUIET);
    }

    /** A file of plain cells, as texts. */
    private static Table peer(String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(Folders.shared("data/peer_outputs/" + name)).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return new Table(IntStream.range(0, rows.get(0).size())
                .mapToObj(c -> Column.ofTexts(
                        rows.get(0).get(c),
                        rows.stream().skip(1).map(row -> row.get(c)).toList()))
                .toList());
    }

    @Test
    void givesCfrsRegressionsAndItsMapOf1900() throws IOException {
        Table records =
                ProxyReader.read(Folders.shared("cases/common-era/proxies.csv.gz"), ProxyOptions.AUTOMATIC, QUIET);
        double[] years = Years.find(records).orElseThrow().numbers();
        Table recent = records.where(row -> years[row] >= 1900);
        ProxyModels ours = ProxyModels.fit(
                recent,
                fields("data/common_era/hadcrut4_graphem.nc").map(field -> field.named("tas")),
                ProxyModelSettings.CFR.withYears(1920, 2000),
                QUIET);
        Table theirs = peer("enkf_proxy_models.csv");
        assertThat(ours.models().stream().map(RecordModel::name))
                .containsExactlyElementsOf(theirs.column("record").texts());

        List<RecordModel> models = new ArrayList<>();
        int sameCell = 0;
        for (int row = 0; row < theirs.rowCount(); row++) {
            RecordModel own = ours.models().get(row);
            int cell = ours.instrumental()
                    .grid()
                    .locate(
                            theirs.column("cell_lat").number(row),
                            theirs.column("cell_lon").number(row))
                    .orElseThrow();
            double slope = theirs.column("slope").number(row);
            double variance = theirs.column("error_variance").number(row);
            if (cell == own.cell()) {
                sameCell++;
                assertThat(own.strongest().slope() / slope).isCloseTo(1, within(1e-6));
                assertThat(own.errorVariance() / variance).isCloseTo(1, within(1e-6));
            }
            models.add(new RecordModel(
                    own.name(),
                    cell,
                    theirs.column("intercept").number(row),
                    List.of(new RecordModel.Term("tas", Season.ANNUAL, slope, 0)),
                    variance,
                    own.residuals()));
        }
        // A site on the edge of two cells may go to either.
        assertThat(sameCell).isGreaterThan(520);

        Draws draws = KalmanProblem.of(
                        KalmanInputs.of(
                                        fields("cases/common-era/ensemble.nc")
                                                .map(field -> field.slice(Axis.MEMBER, 0)),
                                        recent)
                                .withModel(new ProxyModels(
                                        ours.settings(),
                                        ours.instrumental(),
                                        ours.records(),
                                        models,
                                        ours.table(),
                                        List.of())),
                        KalmanSettings.CFR
                                .withRepeats(1, 0, 1)
                                .withYears(1900, 1900)
                                .withDraws(110),
                        QUIET)
                .solve(QUIET)
                .posterior()
                .draws();

        Table map = peer("enkf_1900.csv");
        double worst = 0;
        for (int cell = 0; cell < map.rowCount(); cell++) {
            double[] members = draws.of("tas", cell);
            worst = Math.max(
                    worst, Math.abs(Moments.mean(members) - map.column("mean").number(cell)));
            worst = Math.max(
                    worst,
                    Math.abs(Math.sqrt(Moments.variance(members))
                            - map.column("sd").number(cell)));
        }
        System.out.println(sameCell + " records in cfr's cell; the map of 1900 differs by at most " + worst + " K");
        assertThat(worst).isLessThan(1e-6);
        assertThat(Moments.mean(draws.of("tas_global_mean", 0))).isCloseTo(-0.474, within(1e-5));
        assertThat(Math.sqrt(Moments.variance(draws.of("tas_global_mean", 0)))).isCloseTo(0.146794, within(1e-5));
    }

    /** It prints the figures that the manual quotes. */
    @Test
    @Tag("long")
    void beatsCfrsMethodAndItsOwnPriorInTheYearsBeforeTheCalibration() {
        Table all = ProxyReader.read(Folders.shared("cases/common-era/proxies.csv.gz"), ProxyOptions.AUTOMATIC, QUIET);
        double[] years = Years.find(all).orElseThrow().numbers();
        Table records = all.where(row -> years[row] >= 1880);
        Fields observed = fields("cases/common-era/instrumental.nc");
        Fields runs = fields("cases/common-era/ensemble.nc");
        BiFunction<String, KalmanProblem, FilterValidation> test = (name, problem) -> {
            FilterResult result = problem.solve(QUIET);
            FilterValidation found = FilterValidation.of(
                    result.posterior(), Optional.of(observed), FilterValidation.Settings.DEFAULT, QUIET);
            System.out.println(name + ", with " + result.tuning().describe());
            for (String target : List.of("cells", "Global mean", "Nino 3.4")) {
                System.out.println("  " + target
                        + Stream.of("correlation", "ce", "rmse", "crps", "coverage_90")
                                .map(metric ->
                                        ", " + metric + " " + Text.fixed(found.score(target, "filter", metric), 3)
                                                + " (" + Text.fixed(found.score(target, "prior", metric), 3) + ")")
                                .collect(Collectors.joining()));
            }
            return found;
        };
        ProxyModels plain = ProxyModels.fit(records, observed, ProxyModelSettings.CFR.withYears(1920, 2000), QUIET);
        KalmanInputs screened = KalmanInputs.of(runs, records)
                .withModel(ProxyModels.fit(records, observed, ProxyModelSettings.DEFAULT.withYears(1920, 2014), QUIET));
        KalmanSettings cfr = KalmanSettings.CFR.withYears(1880, 1919);

        FilterValidation peer = test.apply(
                "One run and all records, one by one",
                KalmanProblem.of(
                        KalmanInputs.of(runs.map(field -> field.slice(Axis.MEMBER, 0)), records)
                                .withModel(plain),
                        cfr.withRepeats(1, 0, 1),
                        QUIET));
        FilterValidation repeated = test.apply(
                "Defaults of cfr",
                KalmanProblem.of(KalmanInputs.of(runs, records).withModel(plain), cfr, QUIET));
        FilterValidation ours =
                test.apply("Defaults", KalmanProblem.of(screened, KalmanSettings.DEFAULT.withYears(1880, 1919), QUIET));

        assertThat(peer.score("Global mean", "filter", "rmse"))
                .as("as cfr gives")
                .isCloseTo(0.139, within(0.005));
        assertThat(ours.score("cells", "filter", "rmse"))
                .isLessThan(0.68)
                .isLessThan(repeated.score("cells", "filter", "rmse"))
                .isLessThan(ours.score("cells", "prior", "rmse"));
        assertThat(ours.score("cells", "filter", "coverage_90")).isGreaterThan(0.8);
    }
}
