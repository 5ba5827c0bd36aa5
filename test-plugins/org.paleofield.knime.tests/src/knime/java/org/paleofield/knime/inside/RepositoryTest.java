package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.PortRow;

/** What KNIME's node repository and description panel are built from. */
class RepositoryTest {
    @ParameterizedTest
    @MethodSource(Cases.NODES)
    void isInItsCategory(Node node) throws Exception {
        IConfigurationElement entry = extensions("nodes").stream()
                .filter(each -> each.getAttribute("factory-class").equals(node.factoryClass()))
                .findFirst()
                .orElseThrow();
        IConfigurationElement category = category(entry.getAttribute("category-path"));
        IConfigurationElement root = category(category.getAttribute("path"));

        assertThat(entry.createExecutableExtension("factory-class")).isInstanceOf(NodeFactory.class);
        assertThat(category.getAttribute("name")).isEqualTo(node.category().label());
        assertThat(root.getAttribute("name")).isEqualTo("Paleofield");
        assertThat(List.of(root, category))
                .allMatch(
                        each -> Platform.getBundle("org.paleofield.knime").getEntry(each.getAttribute("icon")) != null);
    }

    @ParameterizedTest
    @MethodSource(Cases.NODES)
    void hasAnIconAndHelp(Node node) throws Exception {
        NodeFactory<?> factory = Project.factory(node);
        SchemaFactory.newDefaultInstance()
                .newSchema(NodeFactory.class.getResource("Node_v4.1.xsd"))
                .newValidator()
                .validate(new StreamSource(factory.getClass()
                        .getResourceAsStream(factory.getClass().getSimpleName() + ".xml")));

        assertThat(factory.getNodeName()).isEqualTo(node.name());
        assertThat(factory.getIcon()).isNotEqualTo(NodeFactory.getDefaultIcon());
        assertThat(ImageIO.read(factory.getIcon()).getWidth()).isEqualTo(16);
        assertThat(factory.getKeywords()).contains("Paleofield");
        try (Project project = Project.empty()) {
            org.knime.core.node.Node placed = project.add(factory).getNode();
            for (int port = 1; port < placed.getNrInPorts(); port++) {
                assertThat(node.rows()).extracting(PortRow::name).contains(placed.getInportDescriptionName(port));
            }
            assertThat(placed.getNrOutPorts()).isEqualTo(1 + node.outputs().size());
            for (int port = 1; port < placed.getNrOutPorts(); port++) {
                assertThat(placed.getOutportDescriptionName(port))
                        .isEqualTo(node.outputs().get(port - 1).name());
            }
        }
        assertThat(factory.getXMLDescription()
                        .getElementsByTagNameNS("*", "option")
                        .getLength())
                .isEqualTo(node.parameters().size());
    }

    @Test
    void eachPortTypeHasAColourOfItsOwn() {
        List<PortType> own = PortTypeRegistry.getInstance().availablePortTypes().stream()
                .filter(type -> type.getName().startsWith("Paleofield") && !type.isOptional())
                .toList();

        assertThat(own)
                .hasSize(4)
                .extracting(PortType::getColor)
                .doesNotHaveDuplicates()
                .doesNotContain(PortType.DEFAULT_COLOR);
    }

    private static IConfigurationElement category(String path) {
        return extensions("categories").stream()
                .filter(each -> path.equals(
                        (each.getAttribute("path") + "/" + each.getAttribute("level-id")).replace("//", "/")))
                .findFirst()
                .orElseThrow();
    }

    private static List<IConfigurationElement> extensions(String point) {
        return Stream.of(Platform.getExtensionRegistry()
                        .getConfigurationElementsFor("org.knime.workbench.repository." + point))
                .toList();
    }
}
