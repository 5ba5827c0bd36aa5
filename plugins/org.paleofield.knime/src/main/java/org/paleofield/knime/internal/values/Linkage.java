package org.paleofield.knime.internal.values;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds beforehand what the JVM would find only on reaching it: a class or member that is gone, or a new abstract method. */
public final class Linkage {
    private static final int FIELD = 9;

    /** An entry of the constant pool (JVM specification, section 4.4) that points to one or two others. */
    private record Pointer(int tag, int first, int second) {}

    private final List<Object> pool = new ArrayList<>(List.of(""));

    private Linkage() {}

    /** What is missing for the class of this name. Members of the JDK, and those that are not public, are not looked for. */
    public static Optional<String> fault(ClassLoader loader, String name) {
        try (InputStream in =
                Objects.requireNonNull(loader.getResourceAsStream(name.replace('.', '/') + ".class"), name)) {
            var linkage = new Linkage();
            linkage.read(new DataInputStream(in));
            return Stream.of(Class.forName(name, false, loader).getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .map(method -> method + " is new")
                    .findFirst()
                    .or(() -> linkage.missing(loader, name.substring(0, name.lastIndexOf('.') + 1)));
        } catch (IOException | ClassNotFoundException | LinkageError | TypeNotPresentException e) {
            return Optional.of(e.toString());
        }
    }

    private void read(DataInputStream in) throws IOException {
        in.skipNBytes(8);
        int size = in.readUnsignedShort();
        while (pool.size() < size) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case 1 -> pool.add(in.readUTF());
                case 5, 6 -> pool.addAll(List.of(in.readLong(), ""));
                case 7, 8, 16, 19, 20 -> pool.add(new Pointer(tag, in.readUnsignedShort(), 0));
                case 15 -> pool.add(new Pointer(tag, in.readUnsignedByte(), in.readUnsignedShort()));
                default -> pool.add(new Pointer(tag, in.readUnsignedShort(), in.readUnsignedShort()));
            }
        }
    }

    private Optional<String> missing(ClassLoader loader, String ownPackage) {
        for (Object entry : pool) {
            if (entry instanceof Pointer member && member.tag() >= FIELD && member.tag() <= FIELD + 2) {
                String owner =
                        text(((Pointer) pool.get(member.first())).first()).replace('/', '.');
                var signature = (Pointer) pool.get(member.second());
                String name = text(signature.first());
                boolean trusted = owner.startsWith("java.") || owner.startsWith("[") || owner.startsWith(ownPackage);
                if (!trusted && !has(loader, owner, name, text(signature.second()))) {
                    return Optional.of(owner + "." + name + " is gone or changed");
                }
            }
        }
        return Optional.empty();
    }

    private String text(int index) {
        return (String) pool.get(index);
    }

    private static boolean has(ClassLoader loader, String owner, String name, String descriptor) {
        try {
            Class<?> type = Class.forName(owner, false, loader);
            if (!descriptor.startsWith("(")) {
                return type.getField(name).getType().descriptorString().equals(descriptor);
            }
            MethodType wanted = MethodType.fromMethodDescriptorString(descriptor, loader);
            return name.equals("<init>")
                    ? Stream.of(type.getConstructors())
                            .anyMatch(
                                    each -> wanted.equals(MethodType.methodType(void.class, each.getParameterTypes())))
                    : Stream.of(type.getMethods())
                            .anyMatch(each -> each.getName().equals(name)
                                    && wanted.equals(
                                            MethodType.methodType(each.getReturnType(), each.getParameterTypes())));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
