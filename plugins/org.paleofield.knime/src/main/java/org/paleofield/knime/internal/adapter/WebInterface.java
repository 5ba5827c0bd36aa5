package org.paleofield.knime.internal.adapter;

import java.util.List;
import java.util.Optional;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.NodeLogger;
import org.paleofield.knime.internal.values.Linkage;

/**
 * Decides between KNIME's web interface and Swing. KNIME may change the former in any release, so only the classes named
 * here use it, and they run only if all that they refer to is there.
 */
final class WebInterface {
    static final boolean IS_USABLE = isAtLeast(5, 8) && !Boolean.getBoolean("paleofield.swing") && links();

    private WebInterface() {}

    static boolean isAtLeast(int major, int minor) {
        String[] numbers = KNIMEConstants.VERSION.split("\\.", -1);
        int own = Integer.parseInt(numbers[0]);
        return own > major || (own == major && Integer.parseInt(numbers[1]) >= minor);
    }

    private static boolean links() {
        Optional<String> fault = List.of("WebDialog", "WebVariables", "WebView").stream()
                .flatMap(
                        name -> Linkage.fault(
                                WebInterface.class.getClassLoader(), WebInterface.class.getPackageName() + "." + name)
                                .stream())
                .findFirst();
        fault.ifPresent(text -> NodeLogger.getLogger(WebInterface.class)
                .warn(
                        "Paleofield uses its classic dialogs and views, since this KNIME differs from those that it knows: "
                                + text));
        return fault.isEmpty();
    }
}
