package org.paleofield.batch.internal.run;

import java.util.Objects;

/** The version of Paleofield, which the build writes into the jar's manifest. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
