package org.knime.core.webui.node.dialog.defaultdialog;

import org.knime.core.webui.UIExtension;
import org.knime.core.webui.page.Page;

public interface DefaultNodeDialogUIExtension extends UIExtension {
    @Override
    default Page getPage() {
        return null;
    }
}
