package org.paleofield.packaging;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A third-party jar in Maven's local repository, with the licences that its POM, or the nearest parent, offers. */
public record Library(Path jar, String group, String artifact, String version, List<String> licences) {
    private static final Pattern GPL = Pattern.compile("(?i)\\bA?GPL|General Public");
    private static final Pattern WEAKENED = Pattern.compile("(?i)lesser|library|LGPL|exception|CPE|CDDL");

    /** Reads the POM that lies beside a jar of the repository. */
    public static Library read(Path repository, Path jar) throws IOException {
        Path place = repository.toRealPath().relativize(jar.toRealPath());
        int depth = place.getNameCount();
        String group = place.subpath(0, depth - 3).toString().replaceAll("[/\\\\]", ".");
        String artifact = place.getName(depth - 3).toString();
        String version = place.getName(depth - 2).toString();
        try {
            return new Library(jar, group, artifact, version, licences(repository, group, artifact, version));
        } catch (ParserConfigurationException | SAXException | XPathExpressionException e) {
            throw new IOException("Cannot read the POM of " + jar, e);
        }
    }

    /** Whether every licence on offer is the GPL without an exception, so that the library may not ship. */
    public boolean isGplOnly() {
        return !licences.isEmpty()
                && licences.stream()
                        .allMatch(name -> GPL.matcher(name).find()
                                && !WEAKENED.matcher(name).find());
    }

    String coordinates() {
        return group + ":" + artifact + ":" + version;
    }

    private static List<String> licences(Path repository, String group, String artifact, String version)
            throws IOException, ParserConfigurationException, SAXException, XPathExpressionException {
        Path file = repository.resolve(
                Path.of(group.replace('.', '/'), artifact, version, artifact + "-" + version + ".pom"));
        Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        XPath path = XPathFactory.newInstance().newXPath();
        NodeList declared = (NodeList) path.evaluate("/project/licenses/license", pom, XPathConstants.NODESET);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < declared.getLength(); i++) {
            names.add(path.evaluate("normalize-space(concat(name, ' ', url))", declared.item(i)));
        }
        Node parent = (Node) path.evaluate("/project/parent", pom, XPathConstants.NODE);
        if (!names.isEmpty() || parent == null) {
            return names;
        }
        return licences(
                repository,
                path.evaluate("groupId", parent),
                path.evaluate("artifactId", parent),
                path.evaluate("version", parent));
    }
}
