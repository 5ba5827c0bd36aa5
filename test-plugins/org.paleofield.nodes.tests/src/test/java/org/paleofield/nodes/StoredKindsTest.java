package org.paleofield.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.store.StoredValues;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.api.Traced;
import org.paleofield.testing.Folders;

/** Every version of every kind that a saved workflow can hold has a sample, and every sample opens whole. */
class StoredKindsTest {
    private static final Pattern WRITTEN = Pattern.compile("Parts\\.of\\((?:\"([a-z0-9-]+)\"|([A-Z_]+)), (\\d+)\\)");

    /** The runner's cache alone holds these, and it is never read by another build of the program. */
    private static final Set<String> CACHED = Set.of(
            "age-run",
            "chain-checkpoint",
            "chain-identity",
            "fold",
            "remarked",
            "repeat",
            "skill-map",
            "skill-maps",
            "space-time-experiment",
            "tally",
            "trial",
            "twin-experiment",
            "withheld");

    static List<Path> samples() throws IOException {
        Path module = Folders.repository().resolve("test-plugins/org.paleofield.nodes.tests");
        try (Stream<Path> ports = Files.walk(module.resolve("samples"));
                Stream<Path> values = Files.walk(module.resolve("src"))) {
            return Stream.concat(ports, values)
                    .filter(file -> file.toString().matches(".*\\.bin(\\.gz)?"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyVersionOfEveryKindHasASample() throws IOException {
        Set<String> sampled = new HashSet<>();
        for (Path sample : samples()) {
            tree(read(sample)).forEach(parts -> sampled.add(parts.kind() + " " + parts.version()));
        }
        assertThat(written()).contains("table 1", "posterior 2").isSubsetOf(sampled);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void aSampleOpensAndLosesNothing(Path sample) throws IOException {
        Parts stored = read(sample);
        Parts again = reopen(stored);
        requireKept(stored, again, stored.kind());
        requireKept(again, reopen(again), again.kind());
    }

    /** A kind that was migrated may be laid out anew; its own tests say what must be in it. */
    private static void requireKept(Object before, Object after, String path) {
        if (before instanceof Parts old && after instanceof Parts now) {
            if (old.kind().equals(now.kind())) {
                old.entries().forEach((name, value) -> {
                    if (old.version() == now.version()
                            || (value instanceof Parts && now.entries().containsKey(name))) {
                        requireKept(value, now.entries().get(name), path + "/" + name);
                    }
                });
            }
        } else if (before instanceof Parts[] old && after instanceof Parts[] now) {
            assertThat(now).as(path).hasSameSizeAs(old);
            for (int i = 0; i < old.length; i++) {
                requireKept(old[i], now[i], path + "/" + i);
            }
        } else {
            assertThat(Objects.deepEquals(before, after)).as(path).isTrue();
        }
    }

    /** The kinds in the sources, each with all its versions so far. */
    private static Set<String> written() throws IOException {
        Set<String> kinds = new TreeSet<>();
        for (String bundle : List.of("core", "nodes")) {
            try (Stream<Path> files =
                    Files.walk(Folders.repository().resolve("plugins/org.paleofield." + bundle + "/src"))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".java")).toList()) {
                    String source = Files.readString(file);
                    WRITTEN.matcher(source).results().forEach(found -> {
                        Matcher constant = Pattern.compile(found.group(2) + " = \"([a-z0-9-]+)\"")
                                .matcher(source);
                        String kind = constant.find() ? constant.group(1) : found.group(1);
                        for (int version = 1;
                                kind != null && !CACHED.contains(kind) && version <= Integer.parseInt(found.group(3));
                                version++) {
                            kinds.add(kind + " " + version);
                        }
                    });
                }
            }
        }
        return kinds;
    }

    private static Stream<Parts> tree(Parts parts) {
        return Stream.concat(
                Stream.of(parts),
                parts.entries().values().stream()
                        .flatMap(value -> value instanceof Parts one
                                ? Stream.of(one)
                                : value instanceof Parts[] many ? Arrays.stream(many) : Stream.empty())
                        .flatMap(StoredKindsTest::tree));
    }

    private static Parts reopen(Parts parts) {
        Storable value =
                switch (parts.kind()) {
                    case "port" -> Traced.fromParts(parts);
                    case "column" -> Column.fromParts(parts);
                    default -> StoredValues.restore(parts);
                };
        return value.toParts();
    }

    private static Parts read(Path file) throws IOException {
        try (InputStream in = file.toString().endsWith(".gz")
                ? new GZIPInputStream(Files.newInputStream(file))
                : Files.newInputStream(file)) {
            return StoredForm.read(in);
        }
    }
}
