package org.paleofield.knime.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import javax.imageio.ImageIO;
import javax.swing.JList;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Image;
import org.paleofield.knime.Widgets;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

class ViewPanelTest {
    private static final Step WROTE = new Step(
            "write-table",
            Map.of("file", "knime://knime.workflow/results/scores.csv"),
            Map.of(),
            List.of("2 rows were left out."),
            List.of(),
            List.of("Wrote 38 rows."),
            List.of(),
            true);

    private final ViewPanel panel = new ViewPanel();

    @Test
    void opensOnThePictureAndDrawsIt() throws Exception {
        var traced = new Traced(red(), List.of(WROTE));
        panel.show(() -> Pages.ofPort(traced));
        settle();
        paint();
        settle();

        assertThat(ask(() -> titles().getSelectedValue().toString())).isEqualTo("Red");
        assertThat(paint().getRGB(600, 320)).isEqualTo(Color.RED.getRGB());
    }

    @Test
    void aPortsSummaryCarriesTheWarningsOfEarlierNodes() throws IOException {
        assertThat(Pages.ofPort(new Traced(red(), List.of(WROTE))).list().get(1))
                .isInstanceOfSatisfying(Page.Words.class, page -> assertThat(page.text())
                        .startsWith("Warnings\n• Write Table: 2 rows were left out."));
    }

    @Test
    void aWritersViewSaysWhereTheFileIs() throws Exception {
        panel.show(() -> Pages.ofNode(Catalogue.find("write-table").orElseThrow(), WROTE, List.of(), List.of()));
        settle();

        assertThat(words())
                .containsSubsequence(
                        "2 rows were left out.", "Wrote 38 rows.", "results/scores.csv in the workflow's folder");
    }

    @Test
    void aFailureIsShownInPlaceOfThePages() throws Exception {
        panel.show(() -> {
            throw new InputException("The cause.", "The remedy.");
        });
        settle();

        assertThat(words()).isEqualTo("This cannot be shown. The cause. The remedy.");
    }

    @Test
    void aSlowEarlierResultDoesNotReplaceALaterOne() throws Exception {
        var started = new CompletableFuture<Boolean>();
        var slow = new CompletableFuture<Pages>();
        panel.show(() -> {
            started.complete(true);
            return slow.join();
        });
        started.join();
        panel.show(() -> words("Same", "Later"));
        slow.complete(words("Old", "Earlier"));
        settle();

        assertThat(words()).isEqualTo("Heading\n• Later");
        assertThat(ask(() -> titles().getModel().getElementAt(1).toString())).isEqualTo("Same (2)");
    }

    @Test
    void aSavedPictureGetsTheChosenEndingUnlessOneIsTyped() {
        assertThat(PictureFiles.named(Path.of("map 6.5 ka"), "svg")).isEqualTo(Path.of("map 6.5 ka.svg"));
        assertThat(PictureFiles.named(Path.of("map.PDF"), "svg")).isEqualTo(Path.of("map.PDF"));
    }

    private static Pages words(String title, String line) {
        var page = new Page.Words(title, List.of(new Page.Passage("Heading", List.of(line))));
        return new Pages(Optional.empty(), Optional.empty(), List.of(page, page));
    }

    private static Image red() throws IOException {
        var image = new BufferedImage(300, 200, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.RED);
        pen.fillRect(0, 0, 300, 200);
        var png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return Image.of(png.toByteArray(), "Red", "");
    }

    private JList<?> titles() {
        return Widgets.find(panel, JList.class).get(0);
    }

    private String words() throws Exception {
        return ask(() -> Widgets.find(panel, JTextArea.class).get(0).getText());
    }

    private void settle() throws Exception {
        while (ask(panel::isBusy)) {
            Thread.sleep(10);
        }
    }

    private BufferedImage paint() throws Exception {
        return ask(() -> {
            panel.setSize(panel.getPreferredSize());
            layOut(panel);
            var image = new BufferedImage(panel.getWidth(), panel.getHeight(), BufferedImage.TYPE_INT_RGB);
            panel.print(image.createGraphics());
            return image;
        });
    }

    /** Swing does this by itself only in a window. */
    private static void layOut(Container container) {
        container.doLayout();
        for (Component child : container.getComponents()) {
            if (child instanceof Container inner) {
                layOut(inner);
            }
        }
    }

    private static <T> T ask(Callable<T> question) throws Exception {
        var task = new FutureTask<>(question);
        SwingUtilities.invokeAndWait(task);
        return task.get();
    }
}
