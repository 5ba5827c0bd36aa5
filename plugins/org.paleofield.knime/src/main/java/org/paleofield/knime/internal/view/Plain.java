package org.paleofield.knime.internal.view;

import java.awt.Color;
import java.awt.Font;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;

/** Widgets that show text as it is. Swing would otherwise render a column named {@code <html>...} as a page. */
public final class Plain {
    public static final Color ALERT = new Color(0xB00020);
    public static final Color QUIET = new Color(0x555555);
    /** Swing's style sheets count 1.3 screen pixels to their pixel. */
    private static final double STYLE_PIXEL = 1.3;

    private Plain() {}

    /** Call this before the component is given its text. */
    public static <T extends JComponent> T literal(T component) {
        component.putClientProperty("html.disable", true);
        return component;
    }

    public static JLabel label(String text) {
        JLabel label = literal(new JLabel());
        label.setText(text);
        return label;
    }

    /** A label whose lines break at a width in pixels. */
    public static JLabel wrapped(String text, int width) {
        return new JLabel(html(text, width));
    }

    /** Text that can be selected and copied, and whose lines follow the window. */
    public static JTextArea paragraphs(String text) {
        var area = new JTextArea(text);
        area.setEditable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setFont(new JLabel().getFont().deriveFont(Font.PLAIN));
        area.setBorder(BorderFactory.createEmptyBorder(4, 8, 4, 8));
        return area;
    }

    public static JLabel small(JLabel label) {
        label.setFont(label.getFont().deriveFont(Font.PLAIN, label.getFont().getSize2D() - 1));
        label.setForeground(QUIET);
        return label;
    }

    /** Markup that shows the text literally, broken at a width in pixels. */
    public static String html(String text, int width) {
        return "<html><body style='width:" + Math.round(width / STYLE_PIXEL) + "px'>"
                + text.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\n", "<br>");
    }
}
