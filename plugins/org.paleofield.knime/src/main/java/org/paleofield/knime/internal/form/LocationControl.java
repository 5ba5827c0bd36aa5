package org.paleofield.knime.internal.form;

import java.awt.BorderLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.knime.internal.view.Plain;
import org.paleofield.nodes.api.Domain.Location;

/** A file or folder, with a chooser, and a line that says whether it will travel with the workflow. */
final class LocationControl implements Control {
    private final Location domain;
    private final JPanel panel = new JPanel(new BorderLayout(4, 2));
    private final JTextField field = new JTextField(10);
    private final JLabel whereabouts = Plain.label("");
    private Optional<WorkflowFolder> folder = Optional.empty();

    LocationControl(Location domain, Runnable changed) {
        this.domain = domain;
        TextControl.watched(field, () -> {
            whereabouts.setText(whereabouts());
            changed.run();
        });
        var browse = new JButton("Browse…");
        browse.addActionListener(event -> browse());
        panel.add(field, BorderLayout.CENTER);
        panel.add(browse, BorderLayout.EAST);
        panel.add(Plain.small(whereabouts), BorderLayout.SOUTH);
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public void adapt(Surroundings surroundings) {
        folder = surroundings.folder();
    }

    @Override
    public String text() {
        return field.getText();
    }

    @Override
    public void show(String text) {
        field.setText(text);
    }

    /** A chooser that starts at the present file, or else in the workflow's data folder. */
    JFileChooser chooser() {
        var chooser = new JFileChooser();
        if (domain.access() == Location.Access.READ_FILE_OR_FOLDER) {
            chooser.setFileSelectionMode(JFileChooser.FILES_AND_DIRECTORIES);
        }
        if (!domain.extensions().isEmpty()) {
            chooser.setFileFilter(new FileNameExtensionFilter(
                    "*." + String.join(", *.", domain.extensions()),
                    domain.extensions().toArray(String[]::new)));
        }
        folder.map(WorkflowFolder::root)
                .map(root -> Files.isDirectory(root.resolve("data")) ? root.resolve("data") : root)
                .ifPresent(start -> chooser.setCurrentDirectory(start.toFile()));
        present().ifPresent(file -> chooser.setSelectedFile(file.toFile()));
        return chooser;
    }

    void choose(Path file) {
        boolean bare = isOutput()
                && !domain.extensions().isEmpty()
                && !String.valueOf(file.getFileName()).contains(".");
        Path named = bare ? Path.of(file + "." + domain.extensions().get(0)) : file;
        show(folder.map(each -> each.locate(named)).orElse(named.toString()));
    }

    private void browse() {
        JFileChooser chooser = chooser();
        if ((isOutput() ? chooser.showSaveDialog(panel) : chooser.showOpenDialog(panel))
                == JFileChooser.APPROVE_OPTION) {
            choose(chooser.getSelectedFile().toPath());
        }
    }

    private boolean isOutput() {
        return domain.access().writes();
    }

    private Optional<Path> present() {
        try {
            return text().isBlank() ? Optional.empty() : folder.flatMap(each -> each.resolve(text().strip()));
        } catch (InputException e) {
            return Optional.empty(); // The form's own check reports it.
        }
    }

    private String whereabouts() {
        return present()
                .flatMap(file -> folder.map(each -> each.contains(file)))
                .map(inside -> inside
                        ? "Inside the workflow's folder: it moves with the workflow."
                        : "Outside the workflow's folder: sharing the workflow leaves it behind.")
                .orElse("");
    }
}
