package org.paleofield.knime.inside;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Properties;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.osgi.framework.FrameworkUtil;

/** Runs this package's tests inside KNIME, and writes each outcome to a file. */
public final class Application implements IApplication, TestExecutionListener {
    private final Properties outcomes = new Properties();
    private TestPlan plan;

    @Override
    public Object start(IApplicationContext context) throws Exception {
        String name = getClass().getPackageName();
        var request = LauncherDiscoveryRequestBuilder.request();
        Collections.list(FrameworkUtil.getBundle(getClass()).findEntries(name.replace('.', '/'), "*Test.class", false))
                .stream()
                .map(entry -> entry.getPath().replaceAll(".*/|\\.class", ""))
                .filter(test -> test.matches(System.getProperty("inside.tests")))
                .sorted()
                .forEach(test -> request.selectors(DiscoverySelectors.selectClass(name + "." + test)));
        LauncherFactory.create().execute(request.build(), this);
        save();
        return EXIT_OK;
    }

    @Override
    public void stop() {}

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = started;
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (test.isTest() || result.getThrowable().isPresent()) {
            var text = new StringWriter().append(result.getStatus().name());
            result.getThrowable().ifPresent(fault -> fault.printStackTrace(new PrintWriter(text.append(' '))));
            outcomes.setProperty(name(test), text.toString());
            save();
        }
    }

    /** After each test, so that a run that hangs has left what it found. */
    private void save() {
        try (OutputStream out = Files.newOutputStream(Path.of(System.getProperty("inside.outcomes")))) {
            outcomes.store(out, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String name(TestIdentifier test) {
        return plan.getParent(test)
                        .filter(parent -> parent.getParentId().isPresent())
                        .map(parent -> name(parent) + " > ")
                        .orElse("")
                + test.getDisplayName();
    }
}
