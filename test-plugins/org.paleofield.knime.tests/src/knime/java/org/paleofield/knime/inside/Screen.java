package org.paleofield.knime.inside;

import java.awt.Component;
import java.awt.Container;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;

/** Windows, their parts and their screenshots. */
final class Screen {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private Screen() {}

    static <T> T ask(Callable<T> question) throws Exception {
        var task = new FutureTask<>(question);
        SwingUtilities.invokeAndWait(task);
        return task.get();
    }

    static void await(Callable<Boolean> condition) throws Exception {
        Instant limit = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            if (Instant.now().isAfter(limit)) {
                throw new AssertionError("Still waiting after " + PATIENCE);
            }
            Thread.sleep(150);
        }
    }

    static JFrame open(Component content) throws Exception {
        return ask(() -> {
            var frame = new JFrame();
            frame.add(content);
            frame.pack();
            frame.setVisible(true);
            return frame;
        });
    }

    static <T> List<T> find(Component root, Class<T> type) {
        return parts(root).filter(type::isInstance).map(type::cast).toList();
    }

    static Component named(Component root, String name) {
        return parts(root)
                .filter(part -> name.equals(part.getName()))
                .findFirst()
                .orElseThrow();
    }

    static BufferedImage paint(JFrame frame) throws Exception {
        return ask(() -> {
            frame.validate();
            Container content = frame.getRootPane();
            var image = new BufferedImage(content.getWidth(), content.getHeight(), BufferedImage.TYPE_INT_RGB);
            Graphics2D pen = image.createGraphics();
            content.paint(pen);
            pen.dispose();
            return image;
        });
    }

    static void shoot(JFrame frame, String name) throws Exception {
        Path file = Path.of(System.getProperty("inside.screenshots"), name + ".png");
        Files.createDirectories(file.getParent());
        ImageIO.write(paint(frame), "png", file.toFile());
    }

    private static Stream<Component> parts(Component root) {
        return root instanceof Container container
                ? Stream.concat(
                        Stream.of(root), Stream.of(container.getComponents()).flatMap(Screen::parts))
                : Stream.of(root);
    }
}
