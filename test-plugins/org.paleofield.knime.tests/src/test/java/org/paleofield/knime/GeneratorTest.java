package org.paleofield.knime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Citation;
import org.paleofield.generator.Generator;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

class GeneratorTest {
    private static final String NODES = "org/paleofield/knime/nodes/";
    private static final Node TOY = Node.declare("fit-3d-toy", "Fit 3D Toy", Category.CALIBRATE)
            .description("Fits a < b & <i>c</i>.\n\nMore.")
            .cites(Citation.VEHTARI_2021)
            .inputs(Port.optional(PortType.TABLE, "Sites", "Where it is."))
            .parameters(
                    Parameter.real("range", "Range", 500, 1, 9000).unit("km").help("How far."))
            .runs(execution -> {});

    @TempDir
    Path folder;

    @Test
    void theHelpExplainsPortsAndSettingsAndCitesThePaper() throws Exception {
        Generator.write(List.of(TOY), folder, folder);

        String text = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(NODES + "Fit3dToyFactory.xml").toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(text)
                .contains(
                        "Fits a < b & <i>c</i>.",
                        "Optional. Where it is.",
                        "How far.",
                        "from 1 to 9000; by default 500")
                .contains("Bürkner", "doi:10.1214/20-BA1221");
    }

    @Test
    void aRemovedNodeLeavesNothingBehind() throws IOException {
        Generator.write(List.of(TOY), folder, folder);
        assertThat(folder.resolve(NODES + "Fit3dToyFactory.java")).exists();
        Generator.write(List.of(), folder, folder);

        assertThat(Built.tree(folder))
                .noneMatch(file -> file.getFileName().toString().contains("Toy"));
        assertThat(folder.resolve("plugin.xml")).content(UTF_8).doesNotContain("Toy");
    }

    @Test
    void theShippedBundleHoldsEveryNode() throws IOException {
        try (var jar = new JarFile(Built.adapter().toFile())) {
            String extensions =
                    new String(jar.getInputStream(jar.getEntry("plugin.xml")).readAllBytes(), UTF_8);

            assertThat(Catalogue.nodes()).isNotEmpty().allSatisfy(node -> {
                assertThat(extensions).contains("factory-class=\"" + node.factoryClass() + "\"");
                assertThat(jar.getEntry(node.factoryClass().replace('.', '/') + ".class"))
                        .isNotNull();
                assertThat(jar.getEntry(node.factoryClass().replace('.', '/') + ".xml"))
                        .isNotNull();
            });
        }
    }
}
