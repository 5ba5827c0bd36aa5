package org.paleofield.knime.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A class is compiled against one version of an interface, and checked against another. */
class LinkageCheckTest {
    private static final String FIRST = "Object NONE = new Object(); static int size(long n) { return 0; } void run();";
    private static final String USER =
            "package ours; class User implements theirs.Api { public void run() { java.util.function.LongToIntFunction f = theirs.Api::size; f.applyAsInt(5L + NONE.hashCode() + theirs.Api.NONE.hashCode()); } }";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            void run(); | void run(); default void more() {} |
            void run(); | void run(); void more();           | more() is new
            long n      | int n                              | theirs.Api.size is gone or changed
            Object NONE | Object OTHER                       | theirs.Api.NONE is gone or changed
            """)
    void findsWhatWouldFailLater(String before, String after, String fault) throws IOException {
        compile("Api", "package theirs; public interface Api { " + FIRST + " }");
        compile("User", USER);
        compile("Api", "package theirs; public interface Api { " + FIRST.replace(before, after) + " }");

        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            if (fault == null) {
                assertThat(Linkage.fault(loader, "ours.User")).isEmpty();
            } else {
                assertThat(Linkage.fault(loader, "ours.User")).get().asString().endsWith(fault);
            }
        }
    }

    private void compile(String name, String source) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                folder.toString(),
                                "-d",
                                folder.toString(),
                                file.toString()))
                .isZero();
    }
}
