package org.paleofield.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Independent programs that results are compared with. A test whose peer is not installed is reported skipped. */
public final class Peers {
    private Peers() {}

    /** Runs a program on the PATH, such as {@code cdo}, and returns its standard output. */
    public static String run(String program, String... arguments) {
        return Command.run(command(require(program), List.of(), arguments)).output();
    }

    /** Returns the place of a program on the PATH. */
    public static Path require(String program) {
        return found(onPath(program).findFirst(), program);
    }

    /** Runs R code that needs the given packages; it finds the arguments in {@code commandArgs(TRUE)}. */
    public static String r(List<String> packages, String code, String... arguments) {
        Path rscript = require("Rscript");
        for (String name : packages) {
            String probe = "quit(status = !nzchar(system.file(package = '" + name + "')))";
            if (Command.run(rscript.toString(), "-e", probe).status() != 0) {
                Folders.skip("the R package " + name + " is not installed");
            }
        }
        return Command.run(command(rscript, List.of("-e", code), arguments)).output();
    }

    /** Runs Python code in the first interpreter that has the given modules; it finds the arguments in sys.argv[1:]. */
    public static String python(List<String> modules, String code, String... arguments) {
        String probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
        String[] names = modules.toArray(String[]::new);
        Optional<Path> python = onPath("python3")
                .filter(p ->
                        Command.run(command(p, List.of("-c", probe), names)).status() == 0)
                .findFirst();
        return Command.run(command(found(python, "python3 with " + modules), List.of("-c", code), arguments))
                .output();
    }

    private static Path found(Optional<Path> program, String what) {
        if (program.isEmpty()) {
            Folders.skip(what + " is not installed");
        }
        return program.orElseThrow();
    }

    private static Stream<Path> onPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(program, program + ".exe").map(name -> new File(folder, name).toPath()))
                .filter(Files::isExecutable);
    }

    private static ProcessBuilder command(Path program, List<String> options, String[] arguments) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(options);
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words);
    }
}
