package org.paleofield.nodes.internal.multicore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreResults;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.Traced;
import org.paleofield.testing.Folders;

class MultiCoreNodesTest {
    private final Table modern = table("lake-cores", "modern.csv");
    private final Table fossil = table("lake-cores", "fossil.csv");

    @Test
    void servesAVariableOfAnyNameWithoutCoordinates() {
        Table training = modern.with(modern.column("mat").named("TP").withUnit(""))
                .without("mat")
                .without("lat")
                .without("lon");
        Table cores = fossil.with(fossil.column("modern_mat").named("Modern TP").withUnit(""))
                .without("modern_mat")
                .without("lat")
                .without("lon");
        NodeRun run = NodeRun.of("run-multi-core-bhm")
                .input(0, training)
                .input(1, cores)
                .set("mode", "shared")
                .set("steps", "square-root")
                .set("extrapolation", "")
                .set("chains", 1)
                .set("warm_up", 60)
                .set("draws", 50)
                .set("until_converged", false);
        assertThatThrownBy(run::run).hasMessageContaining("Choose the variable");
        run.set("variable", "TP").run();
        assertThat(run.output(1, Table.class).column("variable").texts()).containsOnly("TP");
        assertThat(run.output(3, Table.class).column("quantity").texts()).containsExactly("kappa");
        assertThat(Arrays.stream(
                        run.output(4, Table.class).column("peak_age_bp").numbers()))
                .allMatch(age -> age > 5000 && age < 8000);
    }

    @Test
    void elicitsFromASeriesAndRefusesNothingAtAll() {
        NodeRun run = NodeRun.of("elicit-smoothing-prior").input(0, fossil);
        assertThatThrownBy(run::run).hasMessageContaining("Connect a series");
        double[] ages = IntStream.range(0, 3000).asDoubleStream().toArray();
        Table series = Table.of(
                Column.ofNumbers("age_bp", ages),
                Column.ofNumbers(
                        "simulated", Arrays.stream(ages).map(age -> age / 50).toArray()));
        Table prior =
                run.input(1, series).set("series_column", "simulated").run().output(0, Table.class);
        assertThat(prior.column("kappa").number(0)).isCloseTo(2500, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit-wa-pls", "fit-modern-analogues"})
    void countsBecomeMaps(String id) {
        Traced model = NodeRun.of(id)
                .input(0, table("spatial-pollen", "modern.csv"))
                .run()
                .traced(0);
        Table local = NodeRun.of("reconstruct-locally")
                .input(0, model)
                .input(1, table("spatial-pollen", "fossil.csv"))
                .run()
                .output(0, Table.class);
        Traced ensemble = NodeRun.of("load-climate-fields")
                .set("file", data("spatial-pollen", "ensemble.nc"))
                .run()
                .traced(0);
        int values = Catalogue.find("run-spatial-bhm").orElseThrow().inputs().stream()
                .map(Port::name)
                .toList()
                .indexOf("Proxy values");
        Posterior posterior = NodeRun.of("run-spatial-bhm")
                .input(
                        0,
                        NodeRun.of("build-shrinkage-covariance")
                                .input(0, ensemble)
                                .run()
                                .traced(0))
                .input(values, local)
                .set("draws", 20)
                .set("warm_up", 20)
                .set("until_converged", false)
                .run()
                .output(0, Posterior.class);
        assertThat(posterior.problem().orElseThrow().data()).hasSize(local.rowCount());
        assertThat(posterior.layout().fields()).extracting(Quantity::name).containsExactlyInAnyOrder("mtwa", "mtco");
    }

    /** The samples were written by the first release, from eight training samples and three fossil ones of three taxa. */
    @Test
    void readsTheFirstStoredForms() throws IOException {
        Table sample = Table.of(Column.ofNumbers("a", 10), Column.ofNumbers("b", 30), Column.ofNumbers("c", 60));
        // This sample is the last of the training set, where mat is 7.
        assertThat(((TransferModel) stored("analogues-1"))
                        .reconstruct(sample, Monitor.silent())
                        .column("value")
                        .number(0))
                .isEqualTo(7);
        assertThat(((TransferModel) stored("wa-pls-1"))
                        .reconstruct(sample, Monitor.silent())
                        .column("value")
                        .number(0))
                .isCloseTo(7, within(0.5));
        var problem = (MultiCoreProblem) stored("multi-core-problem-1");
        assertThat(problem.settings().extrapolation()).hasValue(0.5);
        assertThat(problem.settings().fit()).isEqualTo(MultiCoreSettings.Fit.JOINT);
        assertThat(MultiCoreResults.of(problem.solve(Monitor.silent()))
                        .histories()
                        .column("age_bp")
                        .numbers())
                .containsExactly(0, 100, 250);
    }

    /** The same problem, with the second version of its settings. */
    @Test
    void readsTheStoredFit() throws IOException {
        var problem = (MultiCoreProblem) stored("multi-core-problem-2");
        assertThat(problem.settings().fit()).isEqualTo(MultiCoreSettings.Fit.CUT);
        assertThat(problem.settings().with(MultiCoreSettings.Fit.JOINT))
                .isEqualTo(((MultiCoreProblem) stored("multi-core-problem-1")).settings());
    }

    @Test
    void aWorkflowFromBeforeTheChoiceOfFitStaysJoint() {
        assertThat(Catalogue.find("run-multi-core-bhm").orElseThrow().parameters())
                .filteredOn(parameter -> parameter.key().equals("fit"))
                .singleElement()
                .satisfies(fit -> {
                    assertThat(fit.whenAbsentText()).isEqualTo("joint");
                    assertThat(fit.defaultText()).isEqualTo("shared-error");
                });
    }

    private static Storable stored(String name) throws IOException {
        try (InputStream in = MultiCoreNodesTest.class.getResourceAsStream(name + ".bin")) {
            return StoredValues.restore(StoredForm.read(in));
        }
    }

    private static Table table(String workflow, String file) {
        return NodeRun.of("load-proxies")
                .set("file", data(workflow, file))
                .run()
                .output(0, Table.class);
    }

    private static Path data(String workflow, String file) {
        return Folders.repository().resolve(Path.of("workflows", workflow, "data", file));
    }
}
