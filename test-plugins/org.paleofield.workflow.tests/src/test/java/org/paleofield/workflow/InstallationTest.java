package org.paleofield.workflow;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.condition.OS.LINUX;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.Bundle;
import org.paleofield.packaging.P2;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;

/** The p2 director installs the zipped update site into a bare Equinox, where workflows then run. */
class InstallationTest {
    private static final String ENGINE = "org.paleofield.engine.feature.feature.group";

    @TempDir
    Path temp;

    /** Returns the installation's folder of bundles. */
    private Path install(String unit, String os, String arch, Path... moreSites) throws Exception {
        String site = "jar:" + Dist.find("paleofield-update-site").toUri() + "!/";
        Path equinox = Folders.repository().resolve("update-site/target/p2");
        String others = Stream.concat(Stream.of(equinox), Stream.of(moreSites))
                .map(each -> "," + each.toUri())
                .collect(joining());
        new P2(equinox.resolve("plugins"), temp.resolve("p2"))
                .run(
                        "director",
                        "-repository",
                        site + others,
                        "-installIU",
                        "org.eclipse.osgi," + unit,
                        "-destination",
                        temp.resolve("equinox"),
                        "-profile",
                        "bare",
                        "-profileProperties",
                        "org.eclipse.update.install.features=true",
                        "-p2.os",
                        os,
                        "-p2.arch",
                        arch);
        return temp.resolve("equinox/plugins");
    }

    private static List<String> names(Path plugins) {
        return Stream.of(plugins.toFile().list())
                .map(jar -> jar.replaceAll("^org\\.paleofield\\.|_\\d+\\.\\d.*", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"linux,x86_64", "linux,aarch64", "macosx,x86_64", "macosx,aarch64", "win32,x86_64"})
    void eachSystemGetsOnlyItsOwnNatives(String os, String arch) throws Exception {
        assertThat(names(install(ENGINE, os, arch)))
                .containsExactlyInAnyOrder(
                        "org.eclipse.osgi", "core", "io", "geo", "plot", "nodes", "batch", "core." + os + "." + arch);
    }

    /** The stand-in is metadata that only claims to be KNIME's core, to show that the site needs nothing else. */
    @Test
    void theFeatureNeedsKnimesCoreWithItsUiBundleAndNothingMore() throws Exception {
        String feature = "org.paleofield.feature.feature.group";
        Dist.find("update-site");
        assertThatThrownBy(() -> install(feature, "linux", "x86_64")).hasMessageContaining("org.knime.core");
        Path standIn = Files.createDirectory(temp.resolve("stand-in"));
        Files.writeString(standIn.resolve("content.xml"), """
                <?xml version='1.0' encoding='UTF-8'?>
                <?metadataRepository version='1.2.0'?>
                <repository name='stand-in' version='1'
                    type='org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository'>
                  <units><unit id='org.knime.core' version='5.2.0'><provides>
                    <provided namespace='org.eclipse.equinox.p2.iu' name='org.knime.core' version='5.2.0'/>
                    <provided namespace='osgi.bundle' name='org.knime.core' version='5.2.0'/>
                    <provided namespace='osgi.bundle' name='org.knime.core.ui' version='5.2.0'/>
                  </provides></unit></units>
                </repository>
                """);
        assertThat(names(install(feature, "linux", "x86_64", standIn))).contains("knime", "core.linux.x86_64");
    }

    @Test
    @EnabledOnOs(value = LINUX, architectures = "amd64")
    void aWorkflowRunsOnTheInstalledBundlesWithOpenBlas() throws Exception {
        runInEquinox("spatial-local");
    }

    @Tag("long")
    @ParameterizedTest(name = "{0}")
    @MethodSource("org.paleofield.workflow.Workflows#names")
    @EnabledOnOs(value = LINUX, architectures = "amd64")
    void everyWorkflowRunsOnTheInstalledBundles(String name) throws Exception {
        runInEquinox(name);
    }

    private void runInEquinox(String name) throws Exception {
        Path plugins = install(ENGINE, "linux", "x86_64");
        Path out = temp.resolve("out");
        Command.run(
                        Dist.java(),
                        "-Djava.awt.headless=true",
                        // An empty cache, so that the natives can only come from the fragment.
                        "-Dorg.bytedeco.javacpp.cachedir=" + temp.resolve("cache"),
                        "-cp",
                        home(Bundle.class) + File.pathSeparator + home(InEquinox.class),
                        InEquinox.class.getName(),
                        temp.resolve("state").toString(),
                        plugins.toString(),
                        "run",
                        Dist.find("workflows").resolve(name + ".knwf").toString(),
                        "--out",
                        out.toString(),
                        "--strict")
                .output();
        assertThat(out.resolve("provenance.json")).content().contains("\"linear_algebra\": \"OpenBLAS\"");
        assertThat(out.resolve(Workflows.CACHE)).isNotEmptyDirectory();
        Path flat = temp.resolve("flat");
        Workflows.run(Workflows.folder(name), flat).output();
        assertThat(Workflows.results(out)).isEqualTo(Workflows.results(flat));
    }

    private static Path home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
