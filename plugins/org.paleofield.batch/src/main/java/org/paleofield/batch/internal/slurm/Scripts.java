package org.paleofield.batch.internal.slurm;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.paleofield.batch.internal.cache.Program;
import org.paleofield.batch.internal.run.Encodings;

/**
 * The three scripts of a submission. They start this very Java and build, so that no job waits for Maven, and they run
 * without Slurm too. Resources are left to sbatch's command line, since its directives have quoting rules of their own.
 *
 * @param arguments those of the run
 * @param threads for a script that is started by hand
 */
public record Scripts(JobFolder folder, List<String> arguments, int threads) {
    private static final String MAIN = "org.paleofield.batch.Main";

    public Map<Path, String> byFile() {
        Map<Path, String> scripts = new LinkedHashMap<>();
        scripts.put(
                folder.script(JobFolder.PREPARE),
                text("Runs the nodes that the experiments depend on.", JobFolder.PREPARE));
        scripts.put(
                folder.script(JobFolder.TASK),
                text(
                        "Runs one share of the experiments. By hand: sh task.sh NUMBER",
                        "\"${1:-${SLURM_ARRAY_TASK_ID:?Give the number of a task.}}\""));
        scripts.put(
                folder.script(JobFolder.MERGE),
                text("Names the tasks that failed, or else runs the rest and writes the results.", JobFolder.MERGE));
        return scripts;
    }

    private String text(String purpose, String part) {
        List<String> lines = new ArrayList<>(List.of("#!/bin/sh", "# " + purpose, "set -eu"));
        // Java decodes file names by the locale, which some clusters do not pass on.
        for (String name : List.of("LANG", "LC_CTYPE", "LC_ALL")) {
            Stream.ofNullable(System.getenv(name))
                    .forEach(value -> lines.add("export " + name + "=" + Shell.word(value)));
        }
        lines.add("cd " + Shell.word(Encodings.typedPath("").toAbsolutePath().toString()));
        lines.add("cpus=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}");
        lines.add("memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}");
        lines.add("heap=");
        lines.add("[ \"$memory\" = 0 ] || heap=-Xmx$((memory * 7 / 10))m");
        List<String> command = new ArrayList<>(List.of(
                "exec "
                        + Shell.word(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()) + " $heap " + Shell.words(java()),
                "job " + Shell.word("--folder=" + folder.path()) + " --part=" + part
                        + " --threads=\"${SLURM_CPUS_PER_TASK:-" + threads + "}\""));
        arguments.forEach(argument -> command.add(Shell.word(argument)));
        lines.add(String.join(" \\\n    ", command));
        return String.join("\n", lines) + "\n";
    }

    /** Options that came from the environment stay there, as it may hold what does not belong in a file. */
    private static List<String> java() {
        String environment = Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .map(name -> System.getenv().getOrDefault(name, ""))
                .collect(joining(" "));
        List<Path> path = Program.classPath();
        return Stream.concat(
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(option -> option.matches("(?s)-[XD].*") && !environment.contains(option)),
                        path.size() == 1
                                ? Stream.of("-jar", path.get(0).toString())
                                : Stream.of(
                                        "-cp",
                                        path.stream().map(Path::toString).collect(joining(File.pathSeparator)),
                                        MAIN))
                .toList();
    }
}
