package org.paleofield.knime.internal.adapter;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Runs when KNIME first loads a class of this bundle, and so before it asks which views our ports have. */
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        if (WebInterface.IS_USABLE) {
            WebView.registerPortViews();
        }
    }

    @Override
    public void stop(BundleContext context) {}
}
