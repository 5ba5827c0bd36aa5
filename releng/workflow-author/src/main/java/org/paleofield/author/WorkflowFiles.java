package org.paleofield.author;

import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.PortType;

/** Writes workflow.knime and each node's settings.xml. There is no created_by, which an older KNIME would refuse. */
final class WorkflowFiles {
    private static final int WHITE = 0xFFFFFF;
    private static final int BORDER = 0x2A7F8E;
    private static final int BOLD = 1;
    private static final int FONT_SIZE = 10;
    private static final int ANNOTATION_VERSION = 20151123;

    private WorkflowFiles() {}

    static void write(Path folder, List<PlacedNode> nodes, Canvas canvas, String description) throws IOException {
        var workflow =
                new ConfigWriter("workflow.knime").put("version", "5.1.0").put("state", "CONFIGURED");
        if (!description.isEmpty()) {
            workflow.put("customDescription", description);
            Metadata.write(folder, description);
        }
        workflow.child("workflow_credentials");
        ConfigWriter annotations = workflow.child("annotations");
        int count = 0;
        for (Map.Entry<Canvas.Section, Rectangle> box : canvas.boxes.entrySet()) {
            annotate(annotations.child("annotation_" + count++), box.getKey(), box.getValue());
        }
        ConfigWriter entries = workflow.child("nodes");
        ConfigWriter connections = workflow.child("connections");
        count = 0;
        for (PlacedNode node : nodes) {
            list(entries.child("node_" + node.number), node, Objects.requireNonNull(canvas.positions.get(node)));
            List<Port<?>> ports = node.fitted().inputs();
            for (Port<?> port : ports) {
                Source source = node.inputs.get(port);
                if (source == null) {
                    continue;
                }
                connections
                        .child("connection_" + count++)
                        .put("sourceID", source.owner().number)
                        .put("destID", node.number)
                        .put("sourcePort", source.port())
                        .put("destPort", ports.indexOf(port) + 1);
            }
            settings(node).writeIn(folder.resolve(node.folderName()));
        }
        workflow.writeIn(folder);
    }

    private static void list(ConfigWriter entry, PlacedNode node, Point position) {
        entry.put("id", node.number)
                .put("node_settings_file", node.folderName() + "/settings.xml")
                .put("node_is_meta", "xboolean", "false")
                .put("node_type", "NativeNode")
                .put("ui_classname", "org.knime.core.node.workflow.NodeUIInformation")
                .child("ui_settings")
                .child("extrainfo.node.bounds")
                .put("array-size", 4)
                .put("0", position.x)
                .put("1", position.y)
                .put("2", -1)
                .put("3", -1);
    }

    private static ConfigWriter settings(PlacedNode node) {
        var file = new ConfigWriter("settings.xml")
                .put("factory", node.node.factoryClass())
                .put("state", "CONFIGURED")
                .put("hasContent", "xboolean", "false")
                .put("node-name", node.node.name())
                .put("node-bundle-name", "Paleofield for KNIME")
                .put("node-bundle-symbolic-name", "org.paleofield.knime")
                .put("node-bundle-vendor", "Paleofield")
                .put("node-feature-name", "Paleofield")
                .put("node-feature-symbolic-name", "org.paleofield.feature.feature.group")
                .put("node-feature-vendor", "Paleofield");
        if (!node.node.rows().stream().allMatch(PortRow::isFixed)
                || node.node.outputs().stream().anyMatch(Port::optional)) {
            addedPorts(file.child("node_creation_config"), node.fitted());
        }
        ConfigWriter model = file.child("model");
        for (Parameter<?> parameter : node.node.parameters()) {
            model.put(parameter.key(), storedType(parameter.domain()), node.settings.text(parameter));
        }
        if (!node.label.isEmpty()) {
            text(file.child("nodeAnnotation"), node.label, new Rectangle(), "CENTER", 0)
                    .child("styles");
        }
        file.child("flow_stack");
        file.child("internal_node_subsettings");
        file.child("ports");
        file.child("filestores").putNull("file_store_location");
        return file;
    }

    private static void addedPorts(ConfigWriter config, Node node) {
        for (PortRow<?> row : node.rows()) {
            if (!row.isFixed()) {
                ConfigWriter ports = config.child(row.name());
                for (int i = 0; i < node.inputs(row).size(); i++) {
                    ports.child("port_" + i)
                            .put("object_class", objectClass(row.port(i).type()));
                }
            }
        }
        for (Port<?> port : node.outputs()) {
            if (port.optional()) {
                config.child(Node.rowOf(port)).child("port_0").put("object_class", objectClass(port.type()));
            }
        }
    }

    private static String objectClass(PortType<?> type) {
        if (type == PortType.TABLE) {
            return "org.knime.core.node.BufferedDataTable";
        }
        return type == PortType.IMAGE
                ? "org.knime.core.node.port.image.ImagePortObject"
                : "org.paleofield.knime.ports." + type.valueClass().getSimpleName() + "PortObject";
    }

    private static String storedType(Domain<?> domain) {
        if (domain instanceof Domain.Flag) {
            return "xboolean";
        }
        if (domain instanceof Domain.Whole) {
            return "xint";
        }
        return domain instanceof Domain.Real ? "xdouble" : "xstring";
    }

    private static void annotate(ConfigWriter annotation, Canvas.Section section, Rectangle box) {
        text(annotation, section.title() + "\n" + section.text(), box, "LEFT", 2)
                .child("styles")
                .child("style_0")
                .put("start", 0)
                .put("length", section.title().length())
                .putNull("fontname")
                .put("fontstyle", BOLD)
                .put("fontsize", FONT_SIZE + 2)
                .put("fgcolor", 0);
    }

    private static ConfigWriter text(
            ConfigWriter annotation, String text, Rectangle box, String alignment, int border) {
        return annotation
                .put("text", text)
                .put("contentType", "text/plain")
                .put("bgcolor", WHITE)
                .put("x-coordinate", box.x)
                .put("y-coordinate", box.y)
                .put("width", box.width)
                .put("height", box.height)
                .put("alignment", alignment)
                .put("borderSize", border)
                .put("borderColor", BORDER)
                .put("defFontSize", FONT_SIZE)
                .put("annotation-version", ANNOTATION_VERSION);
    }
}
