package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.author.WorkflowBuilder;

class WorkflowFormatTest extends ToyWorkflow {
    private static final String MAIN = "workflow.knime";
    private static final String PORTS = "<config key=\"ports\"/>";

    private static String entry(String key, int value) {
        return "<entry key=\"" + key + "\" type=\"xint\" value=\"" + value + "\"/>";
    }

    private void connect(int source, int sourcePort, int target, int targetPort) throws IOException {
        String start = "<config key=\"connections\">";
        edit(
                MAIN,
                start,
                start + "<config key=\"extra\">" + entry("sourceID", source) + entry("sourcePort", sourcePort)
                        + entry("destID", target) + entry("destPort", targetPort) + "</config>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            knime://knime.workflow/data/a b+50%.txt
            knime://knime.workflow/data/a%20b+50%25.txt
            knime://knime.workflow\\data\\a b+50%.txt
            knime://knime.workflow/./results/../data//a b+50%.txt
            data\\a b+50%.txt
            """)
    void everySpellingOfAWorkflowRelativePathFollowsData(String location) throws IOException {
        edit(READER, "knime://knime.workflow/data/number.txt", location);
        run("--data", write(temp.resolve("real/a b+50%.txt"), "5").getParent().toString())
                .output();
        assertThat(out.resolve("scaled.txt")).hasContent("10.0");
    }

    @Test
    void absolutePathsAndFileUrlsAreRead() throws IOException {
        Path file = write(temp.resolve("else where/n.txt"), "4");
        for (String location :
                List.of(file.toString(), file.toUri().toString(), "knime://knime.workflow/../else where/n.txt")) {
            run("--set", "1.file=" + location).output();
            assertThat(out.resolve("scaled.txt")).hasContent("8.0");
        }
    }

    @Test
    void aWorkflowWritesOnlyUnderOutUnlessTheUserChoosesThePlace() throws IOException {
        Path precious = write(temp.resolve("precious.txt"), "mine");
        String previous = "knime://knime.workflow/results/scaled.txt";
        for (String location : List.of(
                precious.toString(),
                "knime://knime.workflow/../precious.txt",
                "C:\\Users\\a\\precious.txt",
                "knime://knime.workflow/results/%2e%2e/%2e%2e/precious.txt",
                "knime://knime.workflow/precious.txt")) {
            edit(WRITER, previous, location);
            previous = location;
            assertThat(run().err()).contains("It will write " + out.resolve("precious.txt"));
            assertThat(out.resolve("precious.txt")).hasContent("6.0");
            assertThat(precious).hasContent("mine");
        }
        run("--set", "scaled.file=" + precious).output();
        assertThat(precious).hasContent("6.0");
    }

    @Test
    void aKeyThatWasNotSavedTakesTheOldBehaviourAndAnUnknownOneIsReported() throws IOException {
        edit(SCALER, "key=\"factor\"", "key=\"from_the_future\"");
        assertThat(run().err()).contains("ignores the saved settings from_the_future");
        assertThat(out.resolve("scaled.txt")).hasContent("3.0");
    }

    @Test
    void aSavedValueOutOfRangeIsRefusedAndSetMendsIt() throws IOException {
        edit(SCALER, "type=\"xdouble\" value=\"2\"", "type=\"xdouble\" value=\"1.0E3\"");
        assertRefused(this::run, "Scale (#3", "factor", "from 0 to 100");
        run("--set", "scale.factor=1").output();
    }

    @Test
    void textSurvivesTheAuthorAndTheReader() {
        String text = "<a> & \"b\" %%00010 50% \t é \uD83C\uDF32";
        var builder = new WorkflowBuilder();
        builder.add(Toys.SCALE).set("mood", text);
        builder.writeTo(workflow);
        assertThat(paleofield("show", workflow.toString()).output()).contains("scale.mood=" + text);
        assertThat(workflow.toFile().list()).containsExactlyInAnyOrder("data", MAIN, "Scale (#1)");
        assertRefused(this::run, "Scale (#1)", "'Numbers' is not connected");
    }

    @Test
    void aNodeOfKnimeIsRefusedWithItsNameAndTheBatchCommand() throws IOException {
        edit(SCALER, Toys.SCALE.factoryClass(), "org.knime.base.node.meta.looper.LoopStartCountNodeFactory");
        edit(SCALER, "value=\"Scale\"", "value=\"Counting Loop Start\"");
        assertRefused(this::run, "Counting Loop Start (#3", "KNIME_BATCH_APPLICATION", "-workflowDir=" + workflow);
    }

    @Test
    void aMetanodeIsRefused() throws IOException {
        edit(MAIN, "NativeNode", "SubNode");
        assertRefused(this::run, "Read Number (#1) is a metanode or a component", "KNIME_BATCH_APPLICATION");
    }

    @Test
    void aFlowVariableIsRefusedOnlyIfItDrivesASetting() throws IOException {
        edit(SCALER, PORTS, PORTS + """
                <config key="variables"><config key="tree"><config key="factor">
                <entry key="used_variable" type="xstring" isnull="true" value=""/>
                <entry key="exposed_variable" type="xstring" value="f"/>
                </config></config></config>""");
        run().output();
        edit(
                SCALER,
                "\"used_variable\" type=\"xstring\" isnull=\"true\" value=\"\"",
                "\"used_variable\" type=\"xstring\" value=\"f\"");
        assertRefused(this::run, "Scale (#3", "'factor' from a flow variable", "KNIME_BATCH_APPLICATION");
    }

    @Test
    void aFlowVariableWireOrdersTheNodes() throws IOException {
        connect(4, 0, 2, 0);
        assertThat(run().err()).contains("[4/4] Write Number (#2");
    }

    @ParameterizedTest
    @CsvSource({
        "3,0,1,0,form a circle",
        "3,1,2,1,more than one connection",
        "9,1,2,1,node #9",
        "1,2,2,1,output 2 of Read Number"
    })
    void wrongWiringIsRefused(int source, int sourcePort, int target, int targetPort, String phrase)
            throws IOException {
        connect(source, sourcePort, target, targetPort);
        assertRefused(this::run, phrase);
    }

    @Test
    void aWireBetweenPortsOfDifferentTypesIsRefused() throws IOException {
        edit(WRITER, Toys.WRITE.factoryClass(), Toys.FRAME.factoryClass());
        assertRefused(this::run, "'Picture' of Frame (#4", "Table port of Scale");
    }

    @Test
    void externalEntitiesAreRefusedUnread() throws IOException {
        Path secret = write(temp.resolve("secret.txt"), "swordfish");
        edit(SCALER, "?>", "?><!DOCTYPE config [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]>");
        edit(SCALER, PORTS, "&x;");
        assertRefused(this::run, SCALER, "DOCTYPE");
    }

    @Test
    void aSettingsFileOutsideTheWorkflowIsRefused() throws IOException {
        Files.copy(workflow.resolve(SCALER), temp.resolve("settings.xml"));
        edit(MAIN, SCALER, "../settings.xml");
        assertRefused(this::run, "outside the workflow");
    }

    @Test
    void damagedOrAbsentFilesAreNamed() throws IOException {
        Files.delete(workflow.resolve(SCALER));
        assertRefused(this::run, SCALER, "does not exist");
        write(workflow.resolve(MAIN), "<config><entry");
        assertRefused(this::run, MAIN, "cannot be used");
        write(workflow.resolve(MAIN), "<config>".repeat(50_000) + "</config>".repeat(50_000));
        assertRefused(this::run, MAIN, "cannot be used");
        assertRefused(() -> run(temp), "holds no workflow.knime");
        assertRefused(() -> run(temp.resolve("absent")), "does not exist");
    }
}
