package org.paleofield.workflow;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The exported Java interface, as facts that a program may rely on: each stays true under a compatible change. */
final class JavaInterface {
    static final List<String> BUNDLES = List.of("core", "io", "geo", "plot", "nodes", "batch", "knime");

    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(
                    BUNDLES.stream().map(bundle -> "org.paleofield." + bundle).toList());

    private JavaInterface() {}

    /** The generated factories are absent from a quick build; {@link NodeInterface} has their names. */
    static List<String> facts() {
        return CLASSES.stream()
                .filter(type -> isExported(type)
                        && isPublic(type)
                        && !type.getPackageName().equals("org.paleofield.knime.nodes"))
                .flatMap(type -> facts(type).stream().map(fact -> (type.getName() + " " + fact)))
                .map(fact -> fact.replace("org.paleofield.", "").replaceAll("\\bjava\\.(lang|util)\\.", ""))
                .distinct()
                .sorted()
                .toList();
    }

    static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(JavaInterface::isPublic).orElse(true);
    }

    static boolean isExported(JavaClass type) {
        JavaClass base = type.getBaseComponentType();
        return base.isPrimitive()
                || (base.getName().matches("(javax?|org\\.paleofield)\\..*")
                        && !base.getName().contains(".internal."));
    }

    private static List<String> facts(JavaClass type) {
        List<String> facts = new ArrayList<>(List.of(type.isInterface() ? "is an interface" : "is a class"));
        Stream.concat(type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
                .filter(parent -> isOurs(parent) && isExported(parent) && isPublic(parent))
                .forEach(parent -> facts.add("is a " + parent.getName()));
        List<JavaMethod> methods = type.getAllMethods().stream()
                .filter(method -> isOurs(method.getOwner()) && isVisible(method))
                .toList();
        if (!type.getModifiers().contains(JavaModifier.FINAL)
                && !type.isEnum()
                && !(type.isInterface() && type.reflect().isSealed())) {
            // A further abstract method would break every implementation outside the project.
            Set<String> implemented = methods.stream()
                    .filter(method -> !isAbstract(method))
                    .map(JavaInterface::call)
                    .collect(Collectors.toSet());
            facts.add("can be extended by implementing "
                    + methods.stream()
                            .map(JavaInterface::call)
                            .filter(call -> !implemented.contains(call))
                            .distinct()
                            .sorted()
                            .toList());
        }
        type.getConstructors().stream()
                .filter(JavaInterface::isVisible)
                .forEach(constructor -> facts.add(access(constructor) + signature(constructor)));
        methods.stream()
                .filter(method -> method.getOwner().equals(type) || !type.isRecord())
                .filter(method -> !Set.of("equals", "hashCode", "toString").contains(method.getName()))
                .forEach(method -> facts.add(access(method) + signature(method) + " "
                        + method.getReturnType().getName()));
        for (JavaField field : type.getAllFields()) {
            if (isOurs(field.getOwner()) && isVisible(field)) {
                facts.add(
                        access(field) + field.getName() + " " + field.getType().getName());
            }
        }
        return facts;
    }

    private static String signature(JavaCodeUnit unit) {
        return unit.getName()
                + unit.getParameterTypes().stream().map(JavaType::getName).collect(Collectors.joining(", ", "(", ")"))
                + (unit.getExceptionTypes().isEmpty()
                        ? ""
                        : " throws "
                                + unit.getExceptionTypes().stream()
                                        .map(JavaClass::getName)
                                        .sorted()
                                        .toList());
    }

    private static String call(JavaMethod method) {
        return method.getName() + "/" + method.getParameters().size();
    }

    private static String access(JavaMember member) {
        return (member.getModifiers().contains(JavaModifier.PUBLIC) ? "" : "protected ")
                + (member.getModifiers().contains(JavaModifier.STATIC) ? "static " : "");
    }

    private static boolean isVisible(JavaMember member) {
        return !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                && (member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED));
    }

    private static boolean isAbstract(JavaMethod method) {
        return method.getModifiers().contains(JavaModifier.ABSTRACT);
    }

    private static boolean isOurs(JavaClass type) {
        return type.getName().startsWith("org.paleofield.");
    }
}
