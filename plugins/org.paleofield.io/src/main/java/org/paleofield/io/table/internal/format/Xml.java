package org.paleofield.io.table.internal.format;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.paleofield.core.InputException;
import org.paleofield.io.table.internal.sheet.Limits;

/** An XML element, without namespaces. Documents that declare a type, and so could declare entities, are refused. */
record Xml(String name, Map<String, String> attributes, List<Xml> children, String text) {
    /** Hands over each outermost element that has one of these names, and keeps nothing else. */
    static void forEach(Reader source, Set<String> names, Consumer<Xml> action) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader in = factory.createXMLStreamReader(source);
            int depth = 0;
            while (in.hasNext()) {
                int event = in.next();
                if (event == XMLStreamConstants.DTD) {
                    throw new InputException(
                            "It declares a document type, as web pages and XML with entities do.",
                            "Check that it is the data file, and remove any DOCTYPE.");
                } else if (event == XMLStreamConstants.START_ELEMENT && names.contains(in.getLocalName())) {
                    action.accept(element(in, depth + 1));
                } else if (event == XMLStreamConstants.START_ELEMENT) {
                    requireShallow(++depth);
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(
                    "the XML breaks off or is malformed"
                            + (e.getLocation() == null
                                    ? ""
                                    : " in line " + e.getLocation().getLineNumber()),
                    e);
        }
    }

    Stream<Xml> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName));
    }

    /** The text of the first child of that name; empty if there is none. */
    String text(String childName) {
        return all(childName).findFirst().map(Xml::text).orElse("");
    }

    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    /** An attribute that counts from 1. */
    int position(String key, int most) {
        String text = attribute(key);
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < 1 || Integer.parseInt(text) > most) {
            throw new InputException(
                    "A " + name + " has the impossible " + key + " '" + text + "'.",
                    "Save the file again from the program that made it.");
        }
        return Integer.parseInt(text);
    }

    private static Xml element(XMLStreamReader in, int depth) throws XMLStreamException {
        requireShallow(depth);
        String name = in.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
        }
        List<Xml> children = new ArrayList<>();
        var text = new StringBuilder();
        while (in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                children.add(element(in, depth + 1));
                if (name.equals("row")) {
                    Limits.requireColumns(children.size());
                }
            } else if (in.isCharacters()) {
                text.append(in.getText());
            }
        }
        return new Xml(name, Map.copyOf(attributes), List.copyOf(children), children.isEmpty() ? text.toString() : "");
    }

    private static void requireShallow(int depth) {
        if (depth > Limits.NESTING) {
            throw new InputException(
                    "It is nested more than " + Limits.NESTING + " deep.", "Check that it is the right file.");
        }
    }
}
