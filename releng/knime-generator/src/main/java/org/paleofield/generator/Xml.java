package org.paleofield.generator;

import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An element under construction. */
record Xml(Element element) {
    static Xml root(@Nullable String namespace, String name) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            document.setXmlStandalone(true);
            return new Xml((Element) document.appendChild(document.createElementNS(namespace, name)));
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Appends an element and returns it. */
    Xml child(String name) {
        return new Xml((Element)
                element.appendChild(element.getOwnerDocument().createElementNS(element.getNamespaceURI(), name)));
    }

    Xml with(String attribute, Object value) {
        element.setAttribute(attribute, value.toString());
        return this;
    }

    Xml text(String text) {
        element.appendChild(element.getOwnerDocument().createTextNode(text));
        return this;
    }

    String document() {
        try {
            var out = new StringWriter();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(element.getOwnerDocument()), new StreamResult(out));
            return out + "\n";
        } catch (TransformerException e) {
            throw new IllegalStateException(e);
        }
    }
}
