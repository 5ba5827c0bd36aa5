package org.paleofield.batch.internal.workflow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.paleofield.core.InputException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One {@code config} element of a KNIME settings file: named values, and further configs. */
final class Config {
    /** KNIME writes awkward characters as two percent signs and five decimal digits. */
    private static final Pattern ESCAPE = Pattern.compile("%%([0-5]\\d{4}|6[0-5]\\d{3})");

    private static final String MAX_DEPTH = "200";

    private final String file;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, Config> children = new LinkedHashMap<>();

    private Config(String file) {
        this.file = file;
    }

    /** Reads a file, which messages call by the given name. Any DOCTYPE is refused, and with it every entity. */
    static Config read(Path path, String name) {
        return of(parse(path, name).getDocumentElement(), name);
    }

    static Document parse(Path path, String name) {
        try (InputStream in = Files.newInputStream(path)) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return parser.parse(in);
        } catch (SAXException e) {
            boolean doctype = String.valueOf(e.getMessage()).contains("DOCTYPE");
            throw damaged(
                    name, doctype ? "it has a DOCTYPE, which could make it read other files" : "" + e.getMessage());
        } catch (IOException e) {
            throw damaged(name, Files.exists(path) ? e.toString() : "it does not exist");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("The JDK's parser has these features.", e);
        }
    }

    private static Config of(Element element, String file) {
        var config = new Config(file);
        for (var each = element.getFirstChild(); each != null; each = each.getNextSibling()) {
            if (each instanceof Element child) {
                String key = unescape(child.getAttribute("key"));
                if ("config".equals(child.getLocalName())) {
                    config.children.put(key, of(child, file));
                } else if (!child.getAttribute("isnull").equals("true")) {
                    config.values.put(key, unescape(child.getAttribute("value")));
                }
            }
        }
        return config;
    }

    static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1)))));
    }

    /** The entries that are not null, as text. */
    Map<String, String> values() {
        return values;
    }

    Map<String, Config> children() {
        return children;
    }

    /** An empty config if there is none of this name. */
    Config child(String key) {
        return children.getOrDefault(key, new Config(file));
    }

    String text(String key) {
        String value = values.get(key);
        if (value == null) {
            throw damaged("it lacks the entry '" + key + "'");
        }
        return value;
    }

    String text(String key, String otherwise) {
        return values.getOrDefault(key, otherwise);
    }

    int number(String key) {
        try {
            return Integer.parseInt(text(key));
        } catch (NumberFormatException e) {
            throw damaged("its entry '" + key + "' is not a whole number");
        }
    }

    InputException damaged(String how) {
        return damaged(file, how);
    }

    private static InputException damaged(String file, String how) {
        return new InputException(
                "The workflow's file " + file + " cannot be used: " + how.replaceAll("\\.$", "") + ".",
                "Save or export the workflow from KNIME again.");
    }
}
