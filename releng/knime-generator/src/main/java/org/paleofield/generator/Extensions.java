package org.paleofield.generator;

import java.util.List;
import java.util.Locale;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.PortType;

/** The adapter's plugin.xml: the port types, the tree of categories, and the nodes in the catalogue's order. */
final class Extensions {
    private static final String ROOT = "paleofield";
    private static final String PORTS = "org.paleofield.knime.ports.";

    private Extensions() {}

    static String of(List<Node> nodes) {
        Xml plugin = Xml.root(null, "plugin");
        // Okabe and Ito's colours, which stay apart for colour-blind readers.
        Xml ports = extension(plugin, "org.knime.core.PortType");
        port(ports, PortType.FIELDS, "#56b4e9");
        port(ports, PortType.TRANSFER_MODEL, "#e69f00");
        port(ports, PortType.SPATIAL_PRIOR, "#cc79a7");
        port(ports, PortType.POSTERIOR, "#0072b2");

        Xml categories = extension(plugin, "org.knime.workbench.repository.categories");
        Xml entries = extension(plugin, "org.knime.workbench.repository.nodes");
        category(categories, "/", ROOT, "Paleofield", Icon.ROOT)
                .with("description", "Maps and histories of past climate, with their uncertainty");
        String lastCategory = "";
        for (Category category : Category.values()) {
            String id = category.name().toLowerCase(Locale.ROOT);
            category(categories, "/" + ROOT, id, category.label(), Icon.of(category))
                    .with("after", lastCategory);
            lastCategory = id;
            String lastNode = "";
            for (Node node : nodes) {
                if (node.category() == category) {
                    entries.child("node")
                            .with("factory-class", node.factoryClass())
                            .with("category-path", "/" + ROOT + "/" + id)
                            .with("after", lastNode);
                    lastNode = node.factoryClass();
                }
            }
        }
        return plugin.document();
    }

    private static Xml extension(Xml plugin, String point) {
        return plugin.child("extension").with("point", point);
    }

    private static void port(Xml extension, PortType<?> type, String colour) {
        String object = PORTS + type.valueClass().getSimpleName() + "PortObject";
        extension
                .child("portType")
                .with("name", "Paleofield " + type.label())
                .with("color", colour)
                .with("objectClass", object)
                .with("objectSerializer", object + "$Serializer")
                .with("specClass", PORTS + "ValueSpec")
                .with("specSerializer", PORTS + "ValueSpec$Serializer");
    }

    private static Xml category(Xml extension, String parent, String id, String name, Icon icon) {
        return extension
                .child("category")
                .with("path", parent)
                .with("level-id", id)
                .with("name", name)
                .with("description", name)
                .with("icon", Generator.FOLDER + "/" + icon.file());
    }
}
