package org.knime.core.webui.data;

@SuppressWarnings("UnusedTypeParameter")
public final class InitialDataService<D> {
    private InitialDataService() {}
}
