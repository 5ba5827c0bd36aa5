package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.openqa.selenium.interactions.Actions;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The web dialogs, drawn by KNIME's own front end and worked by mouse and keyboard. */
class WebDialogTest {
    private static FrontEnd front;
    private static WebDialogs dialog;

    /** A value to type and another for a flow variable, both allowed, and one that is not if there is any. */
    private record Edit(Parameter<?> parameter, String typed, FlowVariable variable, Optional<String> bad) {
        static Optional<Edit> of(Parameter<?> parameter) {
            if (parameter.domain() instanceof Domain.Whole whole && whole.max() - whole.min() > 2) {
                int other = whole.min() + (parameter.defaultValue().equals(whole.min()) ? 1 : 0);
                return Optional.of(new Edit(
                        parameter,
                        "" + other,
                        new FlowVariable("given", whole.min() + 2),
                        Optional.of("" + (whole.min() - 1))));
            }
            if (parameter.domain() instanceof Domain.Real real && Double.isFinite(real.min())) {
                double span = Math.min(real.max() - real.min(), 16);
                return Optional.of(new Edit(
                        parameter,
                        real.format(real.min() + span / 8),
                        new FlowVariable("given", real.min() + span / 4),
                        Optional.of(real.format(real.min() - 1))));
            }
            return (parameter.domain() instanceof Domain.Words
                            || parameter.domain() instanceof Domain.Location
                            || parameter.domain() instanceof Domain.Name)
                    ? Optional.of(new Edit(
                            parameter, "<b>é & more.csv", new FlowVariable("given", "other.csv"), Optional.empty()))
                    : Optional.empty();
        }
    }

    @BeforeAll
    static void start() throws Exception {
        front = new FrontEnd();
        dialog = new WebDialogs(front);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(front).ifPresent(FrontEnd::close);
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        assertThat(front.errors()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Cases.NODES)
    void refusesABadValueKeepsAGoodOneAndBindsAVariable(Node declared) throws Exception {
        try (Project first = Project.empty()) {
            NativeNodeContainer node = first.add(declared.id());
            Map<String, String> expected = texts(node);
            dialog.open(node);
            for (Parameter<?> parameter : declared.parameters()) {
                if (parameter.conditions().isEmpty()) {
                    dialog.label(parameter);
                }
            }
            dialog.shoot("new/" + declared.id());
            assertThat(front.all("div", "No applicable renderer")).isEmpty();
            List<Edit> edits = declared.parameters().stream()
                    .flatMap(each -> Edit.of(each).stream())
                    .filter(each -> dialog.shows(each.parameter()))
                    .toList();
            Optional<Edit> found = edits.stream()
                    .filter(each -> each.bad().isPresent())
                    .findFirst()
                    .or(edits.stream()::findFirst);
            if (found.isEmpty()) {
                System.out.println("Nothing to type in " + declared);
                dialog.accept();
                assertThat(texts(node)).isEqualTo(expected);
                return;
            }
            Edit edit = found.get();
            Parameter<?> parameter = edit.parameter();
            if (edit.bad().isPresent()) {
                refuse(node, edit);
            }
            dialog.type(parameter, edit.typed());
            dialog.accept();
            expected.put(parameter.key(), edit.typed());
            assertThat(texts(node)).isEqualTo(expected);

            try (Project second = first.reopened()) {
                second.manager().addWorkflowVariables(false, edit.variable());
                NativeNodeContainer again = second.nodes().get(0);
                feed(second, again, declared);
                dialog.open(again);
                assertThat(dialog.field(parameter).getDomProperty("value")).isEqualTo(edit.typed());
                dialog.bind(parameter, "given");
                Screen.await(
                        () -> !dialog.field(parameter).getDomProperty("value").equals(edit.typed()));
                dialog.accept();
                assertThat(Project.settings(again)
                                .getNodeSettings("variables")
                                .getNodeSettings("tree")
                                .getNodeSettings(parameter.key())
                                .getString("used_variable"))
                        .isEqualTo("given");
                assertThat(Project.model(again).getEntry(parameter.key()).toStringValue())
                        .startsWith(edit.typed());
            }
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Cases.EXECUTED)
    void acceptingAnUntouchedDialogLeavesItsNodeExecuted(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            for (NativeNodeContainer node : project.nodes()) {
                Map<String, String> before = texts(node);
                boolean complete = Project.model(node).keySet().containsAll(before.keySet());
                dialog.open(node, 760);
                front.find(".inline-message", "No problems found");
                front.shoot(workflow.getFileName() + "/" + node.getID().getIndex() + "-"
                        + Project.declaration(node).id() + "-dialog");
                if (complete) {
                    dialog.accept();
                    assertThat(texts(node)).isEqualTo(before);
                    assertThat(node.getNodeContainerState().isExecuted())
                            .as(node.getName())
                            .isTrue();
                }
            }
        }
    }

    @Test
    void offersColumnsBeforeTheReaderHasRunAndHidesWhatDoesNotApply() throws Exception {
        Port<?> in = Port.of(PortType.TABLE, "In", "");
        Parameter<String> column = Parameter.name("column", "Column", in);
        Parameter<List<String>> others =
                Parameter.names("others", "Others").offers(context -> List.of(context.get(column) + " <i>too"));
        Parameter<Integer> bins = Parameter.whole("bins", "Bins", 3, 1, 9).unless(column, "");
        Node toy = Toys.declare().inputs(in).parameters(column, others, bins).runs(execution -> {});
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.of(toy), project.load("site,lat,lon,Pinus\nA,50,8,12\n"));
            dialog.open(node);
            dialog.label(others);
            assertThat(dialog.shows(bins)).isFalse();
            dialog.choose(column, "Pinus");
            dialog.label(bins);
            dialog.choose(others, "Pinus <i>too");
            dialog.shoot("choosers");
            dialog.accept();

            assertThat(texts(node)).isEqualTo(Map.of("column", "Pinus", "others", "Pinus <i>too", "bins", "3"));
        }
    }

    @Test
    void aChosenFileIsStoredRelativeToTheWorkflow() throws Exception {
        try (Project project = Project.empty()) {
            Files.writeString(
                    Files.createDirectories(project.folder().resolve("data")).resolve("my core.csv"),
                    "site,lat,lon,Pinus\nA,50,8,12\n");
            NativeNodeContainer node = project.add("load-proxies");
            dialog.open(node, 760);
            front.find(".inline-message", "No file is chosen");
            front.run(
                    "arguments[0].closest('.flex-row').querySelector('button').click()",
                    dialog.field(Catalogue.find("load-proxies")
                            .orElseThrow()
                            .parameters()
                            .get(0)));
            front.find("tr", "my core.csv");
            dialog.shoot("file-chooser");
            new Actions(front.browser)
                    .doubleClick(front.find("tr", "my core.csv"))
                    .perform();
            front.find(".inline-message", "No problems found");
            dialog.accept();

            assertThat(texts(node)).containsEntry("file", "knime://knime.workflow/data/my core.csv");
        }
    }

    /** KNIME gives a node its flow variables only once its required inputs are connected. */
    private static void feed(Project project, NativeNodeContainer node, Node declared) {
        for (int port = 1; port < node.getNrInPorts(); port++) {
            if (!node.getInPort(port).getPortType().isOptional()) {
                String name = node.getNode().getInportDescriptionName(port);
                Port<?> input = declared.inputs().stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElseThrow();
                NativeNodeContainer source =
                        project.add(Toys.of(Toys.declare().outputs(input).runs(execution -> {})));
                project.manager().addConnection(source.getID(), 1, node.getID(), port);
            }
        }
    }

    private static void refuse(NativeNodeContainer node, Edit edit) throws Exception {
        Map<String, String> before = texts(node);
        dialog.type(edit.parameter(), edit.bad().orElseThrow());
        front.find(".error-message, .error", "Give " + edit.parameter().domain().describe());
        dialog.press();
        front.find(
                ".messages, .container, .pop-over",
                "Setting '" + edit.parameter().label() + "'");
        front.shoot("refused");
        assertThat(dialog.isClosed()).isFalse();
        assertThat(texts(node)).isEqualTo(before);
        dialog.open(node);
    }

    private static Map<String, String> texts(NativeNodeContainer node) {
        var held = new NodeSettings("model");
        node.getNode().saveModelSettingsTo(held);
        Map<String, String> texts = new HashMap<>();
        held.keySet()
                .forEach(
                        key -> texts.put(key, held.getEntry(key).toStringValue().replaceFirst("^(-?\\d+)\\.0$", "$1")));
        return texts;
    }
}
