package org.paleofield.knime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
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
    void everyNodeHasAnIconOfItsOwnWhoseFootShowsItsCategory() throws IOException {
        Node other =
                Node.declare("fit-4d-toy", "Fit 4D Toy", Category.CALIBRATE).runs(execution -> {});
        List<Node> nodes =
                Stream.concat(Catalogue.nodes().stream(), Stream.of(TOY, other)).toList();
        Generator.write(nodes, folder, folder);

        assertThat(nodes.stream().map(node -> rows(node, 0, 12))).doesNotHaveDuplicates();
        assertThat(nodes.stream().map(node -> rows(node, 14, 2)).distinct()).hasSize(Category.values().length);
    }

    @Test
    void aNodeIsFoundByTheWordsOfItsField() throws IOException {
        Generator.write(List.of(Catalogue.find("fit-modern-analogues").orElseThrow()), folder, folder);

        assertThat(folder.resolve(NODES + "FitModernAnaloguesFactory.xml"))
                .content(UTF_8)
                .contains("<keyword>MAT</keyword>", "<keyword>Paleofield</keyword>");
    }

    @Test
    void everyNodeIsListedWithAPictogramAndKeywords() throws IOException {
        Generator.write(Catalogue.nodes(), folder, folder);

        assertThat(Catalogue.nodes()).isNotEmpty().allSatisfy(node -> {
            String help = Files.readString(folder.resolve(node.factoryClass().replace('.', '/') + ".xml"));
            assertThat(help.split("<keyword>", -1).length - 1)
                    .as("The keywords of %s: three that every node has, and those of its line in nodes.txt", node.id())
                    .isGreaterThanOrEqualTo(3 + 3);
        });
    }

    private String rows(Node node, int first, int count) {
        try {
            BufferedImage icon =
                    ImageIO.read(folder.resolve(NODES + node.id() + ".png").toFile());
            return Arrays.toString(icon.getRGB(0, first, 16, count, null, 0, 16));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aRemovedNodeLeavesNothingBehind() throws IOException {
        Generator.write(List.of(TOY), folder, folder);
        assertThat(folder.resolve(NODES + "Fit3dToyFactory.java")).exists();
        Generator.write(List.of(), folder, folder);

        assertThat(Built.tree(folder))
                .noneMatch(file -> file.getFileName().toString().matches("(?i).*toy.*"));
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
