package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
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
import org.knime.core.node.config.base.ConfigEntries;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.openqa.selenium.interactions.Actions;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.TableSpec;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Outline;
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
            Domain<?> domain =
                    parameter.domain() instanceof Domain.OptionalReal optional ? optional.range() : parameter.domain();
            if (domain instanceof Domain.Real real && Double.isFinite(real.min())) {
                double low = Math.max(real.min(), Math.min(-8, real.max() - 16));
                double span = Math.min(real.max() - low, 16);
                return Optional.of(new Edit(
                        parameter,
                        real.format(low + span / 8),
                        new FlowVariable("given", low + span / 4),
                        Optional.of(real.format(real.min() - 1))));
            }
            return (parameter.domain() instanceof Domain.Words
                            || parameter.domain() instanceof Domain.Location
                            || parameter.domain() instanceof Domain.Name)
                    ? Optional.of(new Edit(parameter, "<é&", new FlowVariable("given", "other.csv"), Optional.empty()))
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
            List<?> titles = dialog.awaitTitles(declared.parameters().stream()
                    .filter(each -> each.conditions().isEmpty())
                    .toList());
            dialog.shoot("new/" + declared.id());
            assertThat(front.all("div", "No applicable renderer")).isEmpty();
            if (declared.parameters().isEmpty()) {
                dialog.accept();
                return;
            }
            List<Edit> edits = declared.parameters().stream()
                    .flatMap(each -> Edit.of(each).stream())
                    .filter(each -> titles.contains(WebDialogs.title(each.parameter())))
                    .toList();
            Optional<Edit> found = edits.stream()
                    .filter(each -> each.bad().isPresent())
                    .findFirst()
                    .or(edits.stream()::findFirst);
            if (found.isEmpty()) {
                Parameter<?> flag = declared.parameters().stream()
                        .filter(each -> each.domain() instanceof Domain.Flag)
                        .findFirst()
                        .orElseThrow();
                front.run("arguments[0].click()", front.find("label, [role=checkbox]", flag.label()));
                expected.put(flag.key(), Boolean.toString(flag.defaultValue().equals(false)));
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
                dialog.awaitValue(parameter, edit.typed());
                dialog.bind(parameter, "given");
                String given = edit.variable().getValueAsString();
                // Only a number's own widget drops the ".0".
                dialog.awaitValue(
                        parameter, parameter.domain() instanceof Domain.Real ? given.replaceFirst("\\.0$", "") : given);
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
            assertThat(dialog.awaitTitles(List.of(others)).contains("Bins")).isFalse();
            dialog.choose(column, "Pinus");
            dialog.field(bins);
            dialog.choose(others, "Pinus <i>too");
            dialog.shoot("choosers");
            dialog.accept();

            assertThat(texts(node)).isEqualTo(Map.of("column", "Pinus", "others", "Pinus <i>too", "bins", "3"));
        }
    }

    @Test
    void aListIsTypedWhileNothingIsOfferedAndKeptWhenNamesAre() throws Exception {
        Parameter<Integer> known = Parameter.whole("known", "Known", 0, 0, 9);
        Parameter<List<String>> taxa = Parameter.names("taxa", "Taxa")
                .offers(context -> context.get(known) == 0 ? List.of() : List.of("Abies", "Pinus"));
        try (Project project = Project.empty()) {
            NativeNodeContainer node =
                    project.add(Toys.of(Toys.declare().parameters(known, taxa).runs(execution -> {})));
            dialog.open(node);
            dialog.type(taxa, "Pinus, Tilia");
            dialog.type(known, "1");
            front.find(".tag", "Tilia");
            dialog.choose(taxa, "Abies");
            dialog.type(known, "0");
            dialog.awaitValue(taxa, "Pinus, Tilia, Abies");
            dialog.accept();

            assertThat(texts(node)).containsEntry("taxa", "Pinus, Tilia, Abies");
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

    /** KNIME gives a node its flow variables only once its required inputs are connected and known. */
    private static void feed(Project project, NativeNodeContainer node, Node declared) {
        for (int port = 1; port < node.getNrInPorts(); port++) {
            if (!node.getInPort(port).getPortType().isOptional()) {
                String name = node.getNode().getInportDescriptionName(port);
                Port<?> input = declared.inputs().stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElseThrow();
                NativeNodeContainer source = project.add(Toys.of(Toys.declare()
                        .outputs(input)
                        .configures(configuration -> configuration.announce(
                                input,
                                input.type() == PortType.TABLE
                                        ? Outline.ofColumns(TableSpec.of(ColumnSpec.text("site")))
                                        : Outline.UNKNOWN))
                        .runs(execution -> {})));
                project.manager().addConnection(source.getID(), 1, node.getID(), port);
            }
        }
    }

    private static void refuse(NativeNodeContainer node, Edit edit) throws Exception {
        Map<String, String> before = texts(node);
        dialog.type(edit.parameter(), edit.bad().orElseThrow());
        front.find(".error-message, .error", "is not allowed. Give ");
        dialog.press();
        front.find(
                ".messages, .container, .pop-over",
                "Setting '" + edit.parameter().label() + "'");
        assertThat(dialog.isClosed()).isFalse();
        assertThat(texts(node)).isEqualTo(before);
        front.dismiss();
    }

    private static Map<String, String> texts(NativeNodeContainer node) {
        var held = new NodeSettings("model");
        node.getNode().saveModelSettingsTo(held);
        Map<String, String> texts = new HashMap<>();
        for (String key : held.keySet()) {
            String text = held.getEntry(key).toStringValue();
            texts.put(
                    key,
                    held.getEntry(key).getType() == ConfigEntries.xdouble
                            ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                            : text);
        }
        return texts;
    }
}
