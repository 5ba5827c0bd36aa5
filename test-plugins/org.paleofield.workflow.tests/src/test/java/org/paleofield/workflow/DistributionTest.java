package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.packaging.Library;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Trees;

class DistributionTest {
    /** The names of all entries, with those of the jars inside. */
    private static List<String> entries(InputStream archive) throws IOException {
        List<String> names = new ArrayList<>();
        var zip = new ZipInputStream(archive);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            names.add(entry.getName());
            if (entry.getName().endsWith(".jar")) {
                names.addAll(entries(zip));
            }
        }
        return names;
    }

    private static List<String> entries(Path archive) throws IOException {
        try (InputStream in = Files.newInputStream(archive)) {
            return entries(in);
        }
    }

    private static List<File> bundles() throws IOException {
        return List.of(Dist.find("update-site").resolve("plugins").toFile().listFiles());
    }

    @ParameterizedTest
    @ValueSource(strings = {"paleofield-update-site", "paleofield-runner"})
    void licencesShipAndNothingOfKnimeDoes(String archive) throws IOException {
        List<String> entries = entries(Dist.find(archive));
        assertThat(entries.stream().filter(name -> name.matches(".*(org/knime/|knime-api|libomp140).*")))
                .isEmpty();
        assertThat(entries.stream()
                        .map(name -> name.replaceAll(".*/", ""))
                        .collect(Collectors.toSet())
                        .containsAll(List.of(
                                "LICENSE",
                                "THIRD-PARTY.txt",
                                "Catalogue.class",
                                "DMatrixRMaj.class",
                                "libopenblas.dll",
                                "libopenblas.so.0",
                                "libopenblas.0.dylib")))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"paleofield-update-site", "paleofield-runner"})
    void nothingShipsThatOnlyACompilerNeedsOrThatIsNeverLoaded(String archive) throws IOException {
        List<String> entries = entries(Dist.find(archive));
        assertThat(entries.stream().filter(name -> name.matches(".*(\\.(h|lib|obj|exp|cmake|pc)|openblas_full.*)")))
                .isEmpty();
        assertThat(entries.stream().filter(name -> name.matches(".*jniopenblas\\.(so|dll|dylib)")))
                .as("the bindings of five systems, and of the older Linux")
                .hasSize(6);
    }

    @Test
    void theNoticesNameEveryEmbeddedLibrary() throws IOException {
        String notices = Files.readString(Dist.find("update-site").resolve("THIRD-PARTY.txt"))
                .replace(':', '-');
        List<String> libraries = new ArrayList<>();
        for (File bundle : bundles()) {
            try (var jar = new JarFile(bundle)) {
                jar.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.matches("lib/.*\\.jar"))
                        .forEach(libraries::add);
            }
        }
        assertThat(libraries).isNotEmpty().allMatch(name -> notices.contains(name.replaceAll("^lib/|\\.jar$", "")));
    }

    @Test
    void bundlesExportOnlyTheirOwnPublicPackages() throws IOException {
        List<String> exported = new ArrayList<>();
        for (File bundle : bundles()) {
            try (var jar = new JarFile(bundle)) {
                String header = jar.getManifest().getMainAttributes().getValue("Export-Package");
                if (header != null) {
                    exported.addAll(List.of(header.replaceAll("\"[^\"]*\"", "")
                            .replaceAll(";[^,]*", "")
                            .split(",")));
                }
            }
        }
        assertThat(exported)
                .contains("org.paleofield.core", "org.paleofield.nodes.api")
                .allMatch(name -> name.startsWith("org.paleofield.") && !name.contains(".internal"));
    }

    @Test
    void theSiteIsCategorisedAndHoldsNoPathOfTheBuild() throws IOException {
        assertThat(Files.readString(Dist.find("update-site").resolve("content.xml")))
                .contains(
                        "<unit id='org.paleofield.category'", "org.eclipse.equinox.p2.type.category", "Apache License")
                .doesNotContain(Folders.repository().toString() + "/");
    }

    @Test
    void everyWorkflowIsExportedWhole() throws IOException {
        for (String name : Workflows.names()) {
            Map<String, String> files = Trees.snapshot(Workflows.folder(name));
            files.entrySet()
                    .removeIf(file ->
                            file.getValue().equals("folder") || file.getKey().matches("results/.*|\\.knimeLock"));
            assertThat(entries(Dist.find("workflows").resolve(name + ".knwf")))
                    .containsAll(files.keySet().stream()
                            .map(file -> name + "/" + file)
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GNU General Public License version 3, true",
        "AGPL-3.0, true",
        "GPL-2.0;Apache-2.0, false",
        "GNU Lesser General Public Licence, false",
        "GPLv2 with Classpath exception, false"
    })
    void aGplOnlyLibraryIsRecognised(String licences, boolean gplOnly) {
        assertThat(new Library(Path.of("a.jar"), "g", "a", "1", List.of(licences.split(";"))).isGplOnly())
                .isEqualTo(gplOnly);
    }
}
