package org.paleofield.knime.internal.view;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import org.paleofield.nodes.view.Picture;

/** Shows a picture, and has it drawn afresh whenever it is painted at a new size. */
final class Canvas extends JComponent {
    private static final long serialVersionUID = 1L;
    private static final int SMALLEST = 300;

    private final transient Latest drawing;
    private transient Optional<Picture> picture = Optional.empty();
    private transient Optional<BufferedImage> image = Optional.empty();
    private Dimension requested = new Dimension();

    Canvas(Consumer<String> failed) {
        drawing = new Latest(failed);
    }

    void show(Optional<Picture> next) {
        drawing.forget();
        picture = next;
        image = Optional.empty();
        requested = new Dimension();
        repaint();
    }

    boolean isBusy() {
        return drawing.isBusy();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, getWidth(), getHeight());
        if (!requested.equals(getSize())) {
            requested = getSize();
            picture.ifPresent(this::draw);
        }
        image.ifPresentOrElse(drawn -> fit((Graphics2D) graphics, drawn), () -> {
            graphics.setColor(Plain.QUIET);
            graphics.drawString("Drawing…", 16, 24);
        });
    }

    private void draw(Picture shown) {
        int width = Math.max(SMALLEST, getWidth());
        int height = Math.max(SMALLEST, getHeight());
        drawing.request(() -> shown.render(width, height), drawn -> {
            image = Optional.of(drawn);
            repaint();
        });
    }

    /** Keeps the proportions, since a stretched map misleads. */
    private void fit(Graphics2D graphics, BufferedImage drawn) {
        double scale =
                Math.min(1, Math.min((double) getWidth() / drawn.getWidth(), (double) getHeight() / drawn.getHeight()));
        int width = (int) Math.round(scale * drawn.getWidth());
        int height = (int) Math.round(scale * drawn.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        graphics.drawImage(drawn, (getWidth() - width) / 2, (getHeight() - height) / 2, width, height, null);
    }
}
