package org.knime.core.webui.data;

public final class RpcDataService {
    private RpcDataService() {}

    public static native RpcDataServiceBuilder builder();

    public static final class RpcDataServiceBuilder {
        private RpcDataServiceBuilder() {}

        public native RpcDataServiceBuilder addService(String name, Object handler);

        public native RpcDataService build();
    }
}
