package org.paleofield.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.nodes.api.NameList;
import org.paleofield.nodes.api.Node;

/** A line of nodes.txt: how a node or a category looks, and is found, in KNIME's node repository. */
record Listing(String strokes, List<String> keywords) {
    private static final Map<String, Listing> BY_ID = read();

    static Optional<Listing> of(String id) {
        return Optional.ofNullable(BY_ID.get(id));
    }

    static List<String> keywords(Node node) {
        return Stream.concat(
                        Stream.of("Paleofield", "paleoclimate", "palaeoclimate"),
                        of(node.id()).stream().flatMap(listing -> listing.keywords.stream()))
                .toList();
    }

    private static Map<String, Listing> read() {
        try (InputStream in = Objects.requireNonNull(Listing.class.getResourceAsStream("nodes.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split("\\|", -1))
                    .collect(Collectors.toMap(
                            parts -> parts[0].strip(), parts -> new Listing(parts[1], NameList.split(parts[2]))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
