package org.paleofield.knime.inside;

import javax.swing.JFrame;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.NativeNodeContainer;

/** A node's dialog, open in a window as KNIME has filled it. */
record Dialog(NodeDialogPane pane, JFrame frame) implements AutoCloseable {
    static Dialog of(NativeNodeContainer node) throws Exception {
        NodeDialogPane pane = node.getDialogPaneWithSettings();
        return new Dialog(pane, Screen.open(pane.getPanel()));
    }

    /** What OK would store. */
    NodeSettings saved() throws Exception {
        var settings = new NodeSettings("node");
        pane.finishEditingAndSaveSettingsTo(settings);
        return settings;
    }

    String status() throws Exception {
        return Screen.ask(() -> ((JTextArea) Screen.named(frame, "status")).getText());
    }

    void shoot(String name) throws Exception {
        JTabbedPane tabs = Screen.find(frame, JTabbedPane.class).get(0);
        Screen.shoot(frame, name);
        int advanced = tabs.indexOfTab("Advanced");
        if (advanced >= 0) {
            SwingUtilities.invokeAndWait(() -> tabs.setSelectedIndex(advanced));
            Screen.shoot(frame, name + "-advanced");
        }
    }

    @Override
    public void close() {
        pane.callOnClose();
        frame.dispose();
    }
}
