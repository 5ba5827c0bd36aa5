package org.knime.core.node.workflow;

public abstract class VariableType<T> {
    private VariableType() {}

    public static final class BooleanType extends VariableType<Boolean> {
        public static final BooleanType INSTANCE = null;

        private BooleanType() {}
    }

    public static final class IntType extends VariableType<Integer> {
        public static final IntType INSTANCE = null;

        private IntType() {}
    }

    public static final class DoubleType extends VariableType<Double> {
        public static final DoubleType INSTANCE = null;

        private DoubleType() {}
    }

    public static final class StringType extends VariableType<String> {
        public static final StringType INSTANCE = null;

        private StringType() {}
    }

    public native String getIdentifier();
}
