package org.knime.core.webui.data;

public class DataServiceException extends RuntimeException {
    public DataServiceException(String message, String details) {}
}
