package org.paleofield.knime.internal.view;

import java.awt.Component;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.paleofield.nodes.view.Picture;

/** Saves the picture of a view where the analyst wants it. */
final class PictureFiles {
    private static final List<String> FORMATS = List.of("png", "svg", "pdf");
    private static final String TITLE = "Save picture";

    private PictureFiles() {}

    static void ask(Component parent, Picture picture) {
        var chooser = new JFileChooser();
        chooser.setAcceptAllFileFilterUsed(false);
        FORMATS.forEach(format ->
                chooser.addChoosableFileFilter(new FileNameExtensionFilter(format.toUpperCase(Locale.ROOT), format)));
        if (chooser.showSaveDialog(parent) != JFileChooser.APPROVE_OPTION) {
            return;
        }
        Path file = named(
                chooser.getSelectedFile().toPath(),
                ((FileNameExtensionFilter) chooser.getFileFilter()).getExtensions()[0]);
        if (Files.exists(file)
                && JOptionPane.showConfirmDialog(parent, "Replace " + file + "?", TITLE, JOptionPane.YES_NO_OPTION)
                        != JOptionPane.YES_OPTION) {
            return;
        }
        new Latest(message -> JOptionPane.showMessageDialog(
                        parent,
                        Plain.wrapped(file + " was not saved. " + message, 420),
                        TITLE,
                        JOptionPane.ERROR_MESSAGE))
                .request(() -> write(picture, file), saved -> {});
    }

    /** A typed ending wins over the chosen format. */
    static Path named(Path file, String format) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return FORMATS.stream().anyMatch(each -> name.endsWith("." + each)) ? file : Path.of(file + "." + format);
    }

    private static Path write(Picture picture, Path file) {
        try {
            picture.write(file);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
