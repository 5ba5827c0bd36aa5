package org.paleofield.batch.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
    /** The properties are those of Java 17, and then of Java 21, on Windows and on Linux. */
    @ParameterizedTest
    @CsvSource({
        "native.encoding=Cp1252, false, UTF-8",
        "native.encoding=Cp1252 sun.stdout.encoding=cp850, false, cp850",
        "native.encoding=Cp1252 sun.stderr.encoding=cp850, false, UTF-8",
        "native.encoding=Cp1252 stdout.encoding=Cp1252, false, UTF-8",
        "native.encoding=Cp1252 stdout.encoding=cp850, false, cp850",
        "native.encoding=ISO-8859-1 stdout.encoding=ISO-8859-1, true, ISO-8859-1",
        "native.encoding=ANSI_X3.4-1968, true, UTF-8"
    })
    void redirectedOutputIsUtf8AndATerminalGetsItsOwn(String properties, boolean interactive, String expected) {
        var system = new Properties();
        for (String property : properties.split(" ", -1)) {
            system.setProperty(property.split("=", 2)[0], property.split("=", 2)[1]);
        }
        assertThat(Encodings.of("stdout", system, interactive)).isEqualTo(Charset.forName(expected));
    }
}
