package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.batch.Main;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;

/** The launcher in the environments of cluster jobs. Shell scripts make the accented names, whatever this JVM's locale. */
@EnabledOnOs(OS.LINUX)
class SystemsTest {
    private static final String ACCENTED = """
            name=$(printf 'Donn\\303\\251es')
            mkdir -p "$name/$name"
            for file in "$workflows"/prepare-ensemble/data/*; do cp -R "$file" "$name/$name/"; done
            cd "$name"
            export LC_ALL=C
            """;

    @TempDir
    Path temp;

    @BeforeEach
    void installTheLauncherOverTheClassPath() throws IOException {
        Files.copy(Folders.repository().resolve("paleofield"), temp.resolve("paleofield"));
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        try (OutputStream out =
                Files.newOutputStream(Files.createDirectory(temp.resolve("lib")).resolve("paleofield.jar"))) {
            new JarOutputStream(out, manifest).close();
        }
    }

    /** In the script, {@code launch} is the launcher, and {@code bare} is Java without it. */
    private Command shell(String script) throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "home=$PWD",
                "launch() { sh \"$home/paleofield\" \"$@\"; }",
                "bare() { \"$JAVA_HOME/bin/java\" $JAVA_OPTS -jar \"$home/lib/paleofield.jar\" \"$@\"; }",
                "trap 'rm -rf \"$home\"/Donn*' EXIT",
                script));
        var builder = new ProcessBuilder("sh", "-ec", String.join("\n", lines)).directory(temp.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("SLURM_.*|.*_(OPTS|OPTIONS)"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment()
                .put("workflows", Folders.repository().resolve("workflows").toString());
        return Command.run(builder);
    }

    @Test
    void accentsSurviveTheCLocale() throws IOException {
        Command run = shell(ACCENTED + """
                for file in $(find "$name" -name '*.nc' | head -n 1); do mv "$file" "${file%.nc}$name.nc"; done
                launch run "$workflows/prepare-ensemble" --data "$name"
                ls "$home" results/prepare-ensemble
                """);
        assertThat(run.output()).contains("Données/results", "ensemble.nc").doesNotContain("Donn?");
    }

    @Test
    void javaAloneInTheCLocaleNamesTheLocaleAndWritesNothing() throws IOException {
        Command run = shell(ACCENTED + """
                bare run "$workflows/prepare-ensemble" || echo "status $?"
                bare run "$workflows/prepare-ensemble" --out "$home/out" --data "$PWD/$name" || echo "status $?"
                mkdir "$home/plain"
                cp "$workflows/spatial-local/data/ensemble.nc" "$home/plain/$name.nc"
                bare run "$workflows/prepare-ensemble" --out "$home/out" --set "Simulations.file=$home/plain" || echo "status $?"
                ls "$home"
                """);
        assertThat(run.output().lines())
                .containsExactly("status 2", "status 2", "status 2", "Données", "lib", "paleofield", "plain");
        assertThat(run.err().lines().filter(line -> line.startsWith("Error")))
                .hasSize(3)
                .allMatch(line -> line.contains("LC_ALL=C.UTF-8") && !line.matches(".*(damaged|Exception).*"));
    }

    @ParameterizedTest
    @CsvSource({
        "SLURM_MEM_PER_CPU=1024 SLURM_CPUS_ON_NODE=2, run, -Xmx1433m",
        "SLURM_MEM_PER_NODE=1000, run, -Xmx700m",
        "SLURM_MEM_PER_NODE=0, run, -XX:MaxRAMPercentage=70",
        "SLURM_MEM_PER_NODE=1000 JAVA_TOOL_OPTIONS=-Xmx1g, run, -XX:MaxRAMPercentage=70",
        "SLURM_MEM_PER_NODE=1000, submit, -XX:MaxRAMPercentage=70"
    })
    void insideAJobTheHeapFollowsItsMemory(String environment, String command, String heap) throws IOException {
        Path java = Files.writeString(
                Files.createDirectory(temp.resolve("bin")).resolve("java"), "#!/bin/sh\necho \"$1\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        assertThat(shell("export JAVA_HOME=$home " + environment + "; launch " + command)
                        .output())
                .isEqualTo(heap + "\n");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void theOlderOpenBlasRunsAModelOnOneThread() throws IOException {
        shell("""
                export PALEOFIELD_OPTS="-Dpaleofield.blas=older -Dorg.bytedeco.javacpp.cachedir=$home/natives"
                launch run "$workflows/variational" --out out
                """).output();
        assertThat(temp.resolve("out/provenance.json"))
                .content()
                .contains("\"linear_algebra\": \"OpenBLAS\"", "\"linear_algebra_threads\": 1");
        assertThat(temp.resolve("natives")).isDirectoryRecursivelyContaining("glob:**-glibc2.17/libjniopenblas.so");
    }

    @Test
    @Tag("long")
    void withoutOpenBlasAModelNamesTheCause() throws IOException {
        shell("""
                export PALEOFIELD_OPTS=-Dorg.bytedeco.javacpp.platform=linux-ppc64le
                launch run "$workflows/lake-cores" --out out
                """).output();
        assertThat(temp.resolve("out/findings.csv")).content().contains("slow-linear-algebra", "jniopenblas");
    }

    @Test
    void cellsTooSmallForTheHeapAreRefusedWithAnEstimate() throws IOException {
        Command run = shell(
                "PALEOFIELD_OPTS=-Xmx1g launch run \"$workflows/prepare-ensemble\" --set Simulations.cell_size=0.01");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("needs about", " GB", "larger cells").doesNotContain("damaged", "[2/");
    }
}
