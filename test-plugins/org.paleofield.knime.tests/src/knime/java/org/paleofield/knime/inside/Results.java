package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.knime.core.node.NodeView;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.view.NodeViewManager;
import org.paleofield.knime.internal.view.ViewPanel;
import org.paleofield.knime.ports.ValuePortObject;

/** Opens an executed node's view and its ports' views, and turns their pages. */
final class Results {
    /** A long list of pictures repeats itself, by age or by month. */
    private static final int PAGES_TRIED = 5;

    /** Writers and ports repeat the pictures of the nodes before them, and drawing is most of the tests' time. */
    private static final Set<String> DRAWN = new HashSet<>();

    private Results() {}

    /** Returns the titles in the node's view. */
    static List<String> assertAllShown(NativeNodeContainer node, String folder) throws Exception {
        String name = folder + "/" + node.getID().getIndex() + "-"
                + Project.declaration(node).id();
        assertThat(node.getNodeContainerState().isExecuted()).as(name).isTrue();
        List<String> titles = Project.isWeb() ? webTitles(node) : swingTitles(node, name);
        for (int port = 1; port < node.getNrOutPorts(); port++) {
            PortObject object = node.getOutPort(port).getPortObject();
            assertThat(object).as(name).isNotNull();
            if (object instanceof ValuePortObject && !Project.isWeb()) {
                JComponent panel = Screen.ask(object::getViews)[0];
                JFrame window = Screen.open(panel);
                turnPages(window, name + "-port" + port);
                window.dispose();
            }
        }
        return titles;
    }

    private static List<String> swingTitles(NativeNodeContainer node, String name) throws Exception {
        var view = (NodeView<?>) Screen.ask(() -> node.getView(0));
        JFrame frame = view.createFrame(node.getName());
        try {
            return turnPages(frame, name + "-view");
        } finally {
            view.closeView();
        }
    }

    /** {@link WebViewTest} looks at the pages themselves. */
    private static List<String> webTitles(NativeNodeContainer node) throws Exception {
        try (InputStream page = NodeViewManager.getInstance()
                .getPageResourceManager()
                .getPage(NodeWrapper.of(node))
                .getInputStream()) {
            List<String> titles = Pattern.compile("<option>(.*?)</option>")
                    .matcher(new String(page.readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            assertThat(titles).contains("Summary");
            return titles;
        }
    }

    private static List<String> turnPages(JFrame frame, String name) throws Exception {
        Screen.await(() -> Screen.ask(() -> !Screen.find(frame, ViewPanel.class).isEmpty()));
        ViewPanel panel = Screen.find(frame, ViewPanel.class).get(0);
        JList<?> titles = Screen.find(panel, JList.class).get(0);
        JTextArea words = Screen.find(panel, JTextArea.class).get(0);
        Screen.await(() -> Screen.ask(() -> !panel.isBusy()));
        int count = titles.getModel().getSize();
        assertThat(count).as("%s: %s", name, words.getText()).isPositive();
        for (int i = 0; i < Math.min(count, PAGES_TRIED); i++) {
            int page = i;
            String title = titles.getModel().getElementAt(page).toString();
            boolean repeated = !DRAWN.add(name.replaceAll("/\\d+|-(view|port\\d+)$", "") + title);
            if (page > 0 && (repeated || name.contains("-write-"))) {
                continue;
            }
            SwingUtilities.invokeAndWait(() -> titles.setSelectedIndex(page));
            Screen.paint(frame);
            Screen.await(() -> Screen.ask(() -> !panel.isBusy()));
            Screen.shoot(frame, name + "-" + (page + 1));
            if (title.startsWith("Table")) {
                assertThat(Screen.find(panel, JTable.class).get(0).isShowing())
                        .as(name)
                        .isTrue();
            } else if (words.isShowing()) {
                assertThat(words.getText()).as(name).isNotBlank().doesNotStartWith("This cannot be shown");
            } else {
                assertThat(colours(Screen.paint(frame)))
                        .as("Colours in %s", name)
                        .isGreaterThan(20);
            }
        }
        return IntStream.range(0, count)
                .mapToObj(i -> titles.getModel().getElementAt(i).toString())
                .toList();
    }

    /** In the part of the window where the picture is, below the word "Drawing". */
    private static long colours(BufferedImage image) {
        int width = image.getWidth() - 330;
        return IntStream.of(image.getRGB(320, 80, width, image.getHeight() - 100, null, 0, width))
                .distinct()
                .count();
    }
}
