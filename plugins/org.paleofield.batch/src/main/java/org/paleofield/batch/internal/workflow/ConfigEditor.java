package org.paleofield.batch.internal.workflow;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;

/** Changes some entries of one of KNIME's settings files, and leaves all else in it as it is. */
record ConfigEditor(Element config) {
    static ConfigEditor open(Path file, String name) {
        return new ConfigEditor(Config.parse(file, name).getDocumentElement());
    }

    /** The config of this key, which is added if there is none. */
    ConfigEditor child(String key) {
        return new ConfigEditor(find(key).orElseGet(() -> append("config", key)));
    }

    ConfigEditor put(String key, String type, String value) {
        Element entry = find(key).orElseGet(() -> append("entry", key));
        entry.removeAttribute("isnull");
        entry.setAttribute("type", type);
        entry.setAttribute("value", escape(value));
        return this;
    }

    void putNull(String key) {
        put(key, "xstring", "").find(key).orElseThrow().setAttribute("isnull", "true");
    }

    ConfigEditor remove(String... keys) {
        Stream.of(keys).flatMap(key -> find(key).stream()).forEach(config::removeChild);
        return this;
    }

    /** Leaves an empty config under each key. */
    ConfigEditor empty(String... keys) {
        Stream.of(keys).forEach(key -> child(key).config.setTextContent(""));
        return this;
    }

    void write(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (OutputStream out = Files.newOutputStream(file)) {
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(config.getOwnerDocument()), new StreamResult(out));
        } catch (TransformerException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Optional<Element> find(String key) {
        for (var each = config.getFirstChild(); each != null; each = each.getNextSibling()) {
            if (each instanceof Element child
                    && Config.unescape(child.getAttribute("key")).equals(key)) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    private Element append(String tag, String key) {
        Element child = config.getOwnerDocument().createElementNS(config.getNamespaceURI(), tag);
        child.setAttribute("key", escape(key));
        config.appendChild(child);
        return child;
    }

    /** The reverse of {@link Config#unescape}, for what an attribute cannot hold and for what would be taken as an escape. */
    private static String escape(String text) {
        var escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean awkward = c < ' ' || c >= Character.MIN_SURROGATE || text.startsWith("%%", i);
            escaped.append(awkward ? String.format(Locale.ROOT, "%%%%%05d", (int) c) : String.valueOf(c));
        }
        return escaped.toString();
    }
}
