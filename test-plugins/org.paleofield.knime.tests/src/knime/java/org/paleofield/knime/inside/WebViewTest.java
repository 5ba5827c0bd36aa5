package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.wizard.page.WizardPage;
import org.knime.core.node.wizard.page.WizardPageUtil;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.webui.node.view.NodeViewManager;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.paleofield.knime.ports.ValuePortObject;

/** The web views of nodes, ports and components, inside KNIME's own page builder. */
class WebViewTest {
    private static final Set<String> SEEN = new HashSet<>();
    private static FrontEnd front;

    @BeforeAll
    static void start() throws Exception {
        front = new FrontEnd();
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(front).ifPresent(FrontEnd::close);
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        assertThat(front.errors()).isEmpty();
    }

    /** Each kind of node and of port once, as drawing is most of the time. */
    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Cases.EXECUTED)
    void showsEachNodeAndPort(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            for (NativeNodeContainer node : project.nodes()) {
                String id = Project.declaration(node).id();
                if (SEEN.add(id)) {
                    look(front.gateway.view(node), "views/" + id);
                }
                for (int port = 1; port < node.getNrOutPorts(); port++) {
                    if (node.getOutPort(port).getPortObject() instanceof ValuePortObject object
                            && SEEN.add(object.getClass().getName())) {
                        look(
                                front.gateway.port(node, port, 1),
                                "ports/" + object.getClass().getSimpleName());
                        front.show(front.gateway.port(node, port, 0), 1100, 700);
                        enter(0);
                        front.find("h2", "Variables");
                    }
                }
            }
        }
    }

    @Test
    void aComponentHasACompositeViewAndAReport() throws Exception {
        try (Project project = StoredSampleTest.open("saved-0.1.0")) {
            NodeID[] chosen = project.nodes().stream()
                    .filter(node -> Set.of("run-spatial-bhm", "summarize-posterior", "plot-map")
                            .contains(Project.declaration(node).id()))
                    .map(NativeNodeContainer::getID)
                    .toArray(NodeID[]::new);
            List.of(chosen).forEach(project.manager()::resetAndConfigureNode);
            NodeID component = project.manager()
                    .collapseIntoMetaNode(chosen, new WorkflowAnnotationID[0], "Maps")
                    .getCollapsedMetanodeID();
            project.manager().convertMetaNodeToSubNode(component);
            assertThat(project.manager().executeAllAndWaitUntilDone()).isTrue();

            WizardPage page = WizardPageUtil.createWizardPage(project.manager(), component);
            assertThat(page.getPageMap()).hasSize(3);
            Map<String, Map<String, Object>> views = new HashMap<>();
            page.getPageMap().forEach((id, node) -> views.put(id.toString(), front.gateway.view(node)));
            Map<String, Object> layout = new HashMap<>(FrontEnd.rows(new TreeSet<>(views.keySet())));
            front.show(views, layout, 900, 2060);
            for (int frame = 0; frame < 3; frame++) {
                enter(frame);
                awaitContent();
            }
            front.shoot("component");

            page.getPageMap().forEach((id, node) -> views.get(id.toString())
                    .put(
                            "renderingConfig",
                            Map.of(
                                    "type",
                                    "REPORT",
                                    "imageFormat",
                                    "PNG",
                                    "canBeUsedInReport",
                                    NodeViewManager.getInstance().canBeUsedInReport(node))));
            layout.put("generatedReportActionId", "report");
            front.show(views, layout, 900, 2060);
            Screen.await(() -> front.run("return sent") != null);
            String report = (String) front.run("return sent");
            assertThat(report.split("<img[^>]*data:image/png", -1)).hasSize(1 + 3);
            assertThat(report).contains("<strong>").doesNotContain("<iframe");
            front.shoot("report");
        }
    }

    private static void look(Map<String, Object> config, String name) throws Exception {
        front.show(config, 1100, 700);
        enter(0);
        awaitContent();
        front.shoot(name);
        front.run("chooser.value = 'Summary'; turn()");
        front.find("h2", "");
    }

    private static void enter(int frame) throws Exception {
        front.browser.switchTo().defaultContent();
        Screen.await(() -> front.browser.findElements(By.tagName("iframe")).size() > frame);
        WebElement element = front.browser.findElements(By.tagName("iframe")).get(frame);
        Screen.await(() -> (Boolean) front.run("return Boolean(arguments[0].contentWindow.turn)", element));
        front.browser.switchTo().frame(element);
        front.run(FrontEnd.SEARCH);
    }

    /** A picture that has loaded, rows, words, or an explorer that has started. */
    private static void awaitContent() throws Exception {
        Screen.await(() -> (Boolean) front.run("""
                const shown = sections[chooser.selectedIndex];
                if (shown.textContent.startsWith("This cannot be shown")) throw new Error(shown.textContent);
                return shown.querySelector("img")?.naturalWidth > 300 || Boolean(shown.querySelector("th, li")
                    ?? shown.querySelector("iframe")?.contentDocument.querySelector("#statistic option"));"""));
    }
}
