package org.paleofield.workflow;

import java.io.File;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** A program that starts a bare Equinox, installs a folder of bundles, and runs the command line from them. */
public final class InEquinox {
    private InEquinox() {}

    /** Takes a folder for Equinox's state, the folder of bundles, and then the arguments of the command line. */
    public static void main(String[] arguments) throws Exception {
        // Equinox's threads would keep the program alive after a failure.
        Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {
            fault.printStackTrace(System.err);
            System.exit(1);
        });
        Framework equinox = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, arguments[0]));
        equinox.start();
        BundleContext context = equinox.getBundleContext();
        Map<String, Bundle> bundles = new HashMap<>();
        for (File jar : new File(arguments[1]).listFiles((folder, name) -> name.startsWith("org.paleofield."))) {
            Bundle bundle = context.installBundle("reference:file:" + jar);
            bundles.put(bundle.getSymbolicName(), bundle);
        }
        Bundle batch = bundles.get("org.paleofield.batch");
        batch.start();
        Object status = batch.loadClass("org.paleofield.batch.Main")
                .getMethod("run", PrintStream.class, PrintStream.class, String[].class)
                .invoke(null, System.out, System.err, Arrays.copyOfRange(arguments, 2, arguments.length));
        System.exit((Integer) status);
    }
}
