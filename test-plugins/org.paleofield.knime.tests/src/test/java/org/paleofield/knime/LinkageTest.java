package org.paleofield.knime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.paleofield.testing.Folders;

/** The adapter is compiled against declarations, and a wrong one would otherwise fail only on a user's machine. */
class LinkageTest {
    private static final Pattern KNIME_TYPE = Pattern.compile("org/knime/[\\w/$]+");

    /** The classes that KNIME runs only from 5.8. */
    private static final String WEB = ".*/adapter/Web(Dialog|Variables|View)\\b.*";

    /** A field or method as an instruction names it. */
    private record Reference(String owner, String name, String descriptor, boolean isStatic, boolean viaInterface) {}

    @Test
    void everyKnimeReferenceOfTheShippedBundleResolves() throws IOException {
        Installation knime = Installation.find();
        List<URL> urls = new ArrayList<>();
        for (Path entry : knime.classPath()) {
            urls.add(entry.toUri().toURL());
        }
        urls.add(Built.adapter().toUri().toURL());
        Set<String> types = new TreeSet<>();
        List<Reference> references = new ArrayList<>();
        try (var jar = new JarFile(Built.adapter().toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")
                        && (knime.hasWebInterface() || !entry.getName().matches(WEB))) {
                    byte[] bytes = jar.getInputStream(entry).readAllBytes();
                    KNIME_TYPE
                            .matcher(new String(bytes, ISO_8859_1))
                            .results()
                            .forEach(match -> types.add(match.group()));
                    parse(bytes)
                            .methods
                            .forEach(method -> method.instructions.forEach(
                                    each -> references(each).forEach(references::add)));
                }
            }
        }
        // The adapter's own classes count too, since they inherit KNIME's members.
        references.removeIf(reference -> !reference.owner().matches("org/(knime|paleofield/knime)/.*"));
        try (var real = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThat(types).hasSizeGreaterThan(50).allMatch(type -> read(real, type)
                    .isPresent());
            assertThat(references).hasSizeGreaterThan(100).allMatch(reference -> resolves(real, reference));
            assertThat(resolves(real, new Reference("org/knime/core/data/RowKey", "createRowKey", "(D)V", true, false)))
                    .isFalse();
        }
    }

    /** This also finds a method that overrides nothing, an abstract one left out, and a member that is not visible. */
    @Test
    void theAdapterCompilesAgainstTheRealJars() throws IOException {
        Installation knime = Installation.find();
        if (!knime.hasWebInterface()) {
            Folders.skip("the web dialogs and views compile against KNIME 5.8 and later");
        }
        Path classes = Built.scratch("adapter");
        Javac.compile(Folders.repository().resolve("plugins/org.paleofield.knime/src/main/java"), knime, classes);
        assertThat(classes.resolve("org/paleofield/knime/internal/adapter/CatalogueModel.class"))
                .exists();
    }

    /** The compiler would copy a constant's value into the adapter, where no reference shows it. */
    @Test
    void theDeclarationsGiveNoConstantAValue() throws IOException {
        List<String> initialised = new ArrayList<>();
        for (Path file : Built.tree(Folders.repository().resolve("releng/knime-api/src/main/java"))) {
            if (file.toString().endsWith(".java")) {
                Files.readAllLines(file).stream()
                        .filter(line -> line.contains("="))
                        .forEach(initialised::add);
            }
        }
        assertThat(initialised).isNotEmpty().allMatch(line -> line.endsWith("= null;"));
    }

    @Test
    void noKnimeClassShips() throws IOException {
        for (Path bundle : Built.bundles()) {
            try (var jar = new JarFile(bundle.toFile())) {
                assertThat(jar.stream().map(JarEntry::getName))
                        .isNotEmpty()
                        .noneMatch(name -> name.startsWith("org/knime") || name.matches("lib/.*knime.*"));
            }
        }
    }

    private static Stream<Reference> references(AbstractInsnNode instruction) {
        int code = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            return Stream.of(new Reference(call.owner, call.name, call.desc, code == Opcodes.INVOKESTATIC, call.itf));
        }
        if (instruction instanceof FieldInsnNode field) {
            boolean isStatic = code == Opcodes.GETSTATIC || code == Opcodes.PUTSTATIC;
            return Stream.of(new Reference(field.owner, field.name, field.desc, isStatic, false));
        }
        if (instruction instanceof InvokeDynamicInsnNode lambda) {
            return Stream.of(lambda.bsmArgs)
                    .filter(Handle.class::isInstance)
                    .map(Handle.class::cast)
                    .map(handle -> new Reference(
                            handle.getOwner(),
                            handle.getName(),
                            handle.getDesc(),
                            handle.getTag() == Opcodes.H_INVOKESTATIC,
                            handle.isInterface()));
        }
        return Stream.empty();
    }

    private static boolean resolves(ClassLoader real, Reference reference) {
        return read(real, reference.owner())
                .filter(owner -> has(owner.access, Opcodes.ACC_INTERFACE) == reference.viaInterface())
                .filter(owner -> declares(real, owner, reference))
                .isPresent();
    }

    private static boolean declares(ClassLoader real, ClassNode type, Reference reference) {
        Stream<Integer> found = Stream.concat(
                type.methods.stream()
                        .filter(each -> each.name.equals(reference.name()) && each.desc.equals(reference.descriptor()))
                        .map(each -> each.access),
                type.fields.stream()
                        .filter(each -> each.name.equals(reference.name()) && each.desc.equals(reference.descriptor()))
                        .map(each -> each.access));
        return found.anyMatch(access -> has(access, Opcodes.ACC_STATIC) == reference.isStatic())
                || (!reference.name().equals("<init>")
                        && Stream.concat(Stream.of(type.superName), type.interfaces.stream())
                                .filter(Objects::nonNull)
                                .flatMap(parent -> read(real, parent).stream())
                                .anyMatch(parent -> declares(real, parent, reference)));
    }

    private static boolean has(int access, int flag) {
        return (access & flag) != 0;
    }

    private static Optional<ClassNode> read(ClassLoader loader, String type) {
        try (InputStream in = loader.getResourceAsStream(type + ".class")) {
            return in == null ? Optional.empty() : Optional.of(parse(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ClassNode parse(byte[] bytes) {
        var type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        return type;
    }
}
