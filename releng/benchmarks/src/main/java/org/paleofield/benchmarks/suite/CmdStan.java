package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An installation of CmdStan, which builds programs for this processor with its optimisations on. */
record CmdStan(Path home) {
    static final Path PROGRAMS = Path.of("releng", "benchmarks", "stan");
    static final String SETTING = "CMDSTAN";

    /** Link-time optimisation is off: it would compile Stan's sampler again for each program, and the time goes to the program. */
    private static final List<String> OPTIONS = List.of(
            "STAN_CPP_OPTIMS=true",
            "STAN_NO_RANGE_CHECKS=true",
            "STANCFLAGS=--O1",
            "PRECOMPILED_HEADERS=true",
            "CXXFLAGS_FLTO=");

    private static final Pattern INCLUDE = Pattern.compile("#include (\\S+)");

    /** Empty if the environment variable does not name its folder. */
    static Optional<CmdStan> find() {
        return Optional.ofNullable(System.getenv(SETTING))
                .map(Path::of)
                .filter(folder -> Files.exists(folder.resolve("makefile")))
                .map(CmdStan::new);
    }

    /** The executable, which is kept in a folder under a name that changes with the program's text. */
    Path build(String program, Path store, Path log) throws IOException {
        String code = text(program);
        Path executable = Files.createDirectories(store)
                .toAbsolutePath()
                .resolve(program.replace(".stan", "-") + digest(code + home + OPTIONS));
        if (!Files.exists(executable)) {
            Files.writeString(Path.of(executable + ".stan"), code);
            // As an argument of make, CXXFLAGS would replace CmdStan's own flags.
            List<String> command = new ArrayList<>(
                    List.of("env", "CXXFLAGS=-march=native -mtune=native", "make", "-C", home.toString()));
            command.addAll(OPTIONS);
            command.add(executable.toString());
            Processes.run(command, log, Processes.NO_LIMIT);
        }
        return executable;
    }

    /** With the files that it includes, and without comments, so that rewording one repeats no run. */
    private static String text(String program) throws IOException {
        Matcher include = INCLUDE.matcher(Files.readString(PROGRAMS.resolve(program)));
        var whole = new StringBuilder();
        while (include.find()) {
            include.appendReplacement(whole, Matcher.quoteReplacement(text(include.group(1))));
        }
        return include.appendTail(whole).toString().replaceAll("\\s*//.*", "").strip();
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }
}
