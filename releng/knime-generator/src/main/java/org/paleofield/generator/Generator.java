package org.paleofield.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;

/** Writes each node's factory class and help, the icons and plugin.xml. */
public final class Generator {
    static final String PACKAGE = "org.paleofield.knime.nodes";
    static final String FOLDER = PACKAGE.replace('.', '/');

    private Generator() {}

    /** The arguments are the folder for Java sources and the folder for the bundle's resources. */
    public static void main(String[] arguments) throws IOException {
        write(Catalogue.nodes(), Path.of(arguments[0]), Path.of(arguments[1]));
    }

    public static void write(List<Node> nodes, Path sources, Path resources) throws IOException {
        Path classes = Files.createDirectories(sources.resolve(FOLDER));
        Path texts = Files.createDirectories(resources.resolve(FOLDER));
        Set<String> names = new HashSet<>();
        for (Node node : nodes) {
            String name = node.factoryClass().substring(PACKAGE.length() + 1);
            names.add(name);
            update(classes.resolve(name + ".java"), factory(node, name));
            update(texts.resolve(name + ".xml"), Help.of(node));
        }
        removeOthers(classes, names);
        List<Icon> icons = Stream.of(
                        Stream.of(Icon.ROOT),
                        Stream.of(Category.values()).map(Icon::of),
                        nodes.stream().map(Icon::of))
                .flatMap(each -> each)
                .toList();
        for (Icon icon : icons) {
            ImageIO.write(icon.draw(), "png", texts.resolve(icon.file()).toFile());
            names.add(icon.file().replace(".png", ""));
        }
        removeOthers(texts, names);
        update(resources.resolve("plugin.xml"), Extensions.of(nodes));
    }

    private static String factory(Node node, String name) {
        return """
                package %s;

                import org.paleofield.knime.internal.adapter.CatalogueFactory;

                /** Generated from the catalogue. */
                public final class %s extends CatalogueFactory {
                    public %s() {
                        super("%s");
                    }
                }
                """.formatted(PACKAGE, name, name, node.id());
    }

    /** An unchanged file keeps its time, so that Maven does not compile the adapter again. */
    private static void update(Path file, String text) throws IOException {
        if (!Files.exists(file) || !Files.readString(file).equals(text)) {
            Files.writeString(file, text);
        }
    }

    private static void removeOthers(Path folder, Set<String> names) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
                if ((name.endsWith("Factory") || file.toString().endsWith(".png")) && !names.contains(name)) {
                    Files.delete(file);
                }
            }
        }
    }
}
