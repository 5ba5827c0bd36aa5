package org.paleofield.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** What KNIME's editor tells of each shipped workflow. This needs no KNIME. */
class AnnotationsTest {
    private static final String WORKFLOWS = "org.paleofield.knime.BatchTest#workflows";

    private final XPath xpath = XPathFactory.newDefaultInstance().newXPath();

    @ParameterizedTest
    @MethodSource(WORKFLOWS)
    void hasADescription(Path workflow) throws Exception {
        assertThat(xpath.evaluate("/workflow-metadata/description", read(workflow.resolve("workflow-metadata.xml"))))
                .isNotBlank();
    }

    @ParameterizedTest
    @MethodSource(WORKFLOWS)
    void everyNodeLiesInABoxWithAHeadingAndAnExplanation(Path workflow) throws Exception {
        Document file = read(workflow.resolve("workflow.knime"));
        List<Rectangle> boxes = new ArrayList<>();
        for (Node box : children(file, "annotations")) {
            // %%00010 is KNIME's line break.
            assertThat(entry(box, "text")).matches(".+%%00010.+");
            boxes.add(new Rectangle(
                    whole(box, "x-coordinate"), whole(box, "y-coordinate"), whole(box, "width"), whole(box, "height")));
        }

        assertThat(children(file, "nodes")).isNotEmpty().allSatisfy(node -> {
            var corner = new Point(whole(node, "0"), whole(node, "1"));
            assertThat(boxes).as(entry(node, "node_settings_file")).anyMatch(box -> box.contains(corner));
        });
    }

    private static Document read(Path file) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    }

    private List<Node> children(Document file, String key) throws XPathExpressionException {
        var found =
                (NodeList) xpath.evaluate("/config/config[@key='" + key + "']/config", file, XPathConstants.NODESET);
        return IntStream.range(0, found.getLength()).mapToObj(found::item).toList();
    }

    private String entry(Node config, String key) throws XPathExpressionException {
        return xpath.evaluate(".//entry[@key='" + key + "']/@value", config);
    }

    private int whole(Node config, String key) throws XPathExpressionException {
        return Integer.parseInt(entry(config, key));
    }
}
