package org.paleofield.workflow;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.workflow.JavaInterface.BUNDLES;
import static org.paleofield.workflow.JavaInterface.CLASSES;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.Check;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.model.Methods;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.proxy.ScaleCheck;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.PortType;

class LayeringTest {

    private static String[] packages(Stream<String> bundles, String suffix) {
        return bundles.map(bundle -> "org.paleofield." + bundle + suffix).toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "core,''",
        "io,core",
        "geo,core",
        "plot,core geo",
        "nodes,core io geo plot",
        "batch,core io geo plot nodes",
        "knime,core io geo plot nodes"
    })
    void bundlesDependOneWayAndNeverOnEachOthersInternals(String bundle, String below) {
        List<String> allowed = List.of(below.split(" "));
        List<String> others =
                BUNDLES.stream().filter(each -> !each.equals(bundle)).toList();
        noClasses()
                .that()
                .resideInAPackage("org.paleofield." + bundle + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(others.stream().filter(each -> !allowed.contains(each)), ".."))
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(others.stream(), "..internal.."))
                .check(CLASSES);
    }

    @Test
    void modelsDoNotDependOnEachOther() {
        slices().matching("org.paleofield.core.model.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @Test
    void modelsReachTransferFunctionsThroughLikelihoods() {
        noClasses()
                .that()
                .resideInAPackage("org.paleofield.core.model..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.paleofield.core.transfer.internal..")
                .check(CLASSES);
    }

    @Test
    void sharedCodeKnowsModelsOnlyThroughTheListOfMethods() {
        noClasses()
                .that()
                .resideInAPackage("org.paleofield.core..")
                .and()
                .resideOutsideOfPackage("org.paleofield.core.model..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.paleofield.core.model.*..")
                .check(CLASSES);
    }

    @Test
    void everyProblemHasAMethod() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.isAssignableTo(Problem.class) && !type.isInterface())
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(Methods.all().stream()
                        .map(method -> method.problemType().getName())
                        .toList());
    }

    /** So that there is one account of what is left out, and one check of scale. */
    @Test
    void modelsPlaceTheirProxiesThroughTheObservationLayer() {
        noClasses()
                .that()
                .resideInAPackage("org.paleofield.core.model..")
                // These place pseudo-proxies and modern samples, not the data.
                .and()
                .haveNameNotMatching(".*\\.(SpaceTimeExperiment|PresentDayBias)")
                .should()
                .callMethod(Grid.class, "locate", double.class, double.class)
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(ScaleCheck.class)
                .check(CLASSES);
    }

    @Test
    void modelsGiveEveryWarningAndCaveatACode() {
        noClasses()
                .that()
                .resideInAnyPackage("org.paleofield.core.model..", "org.paleofield.nodes..")
                .should()
                .callMethod(Posterior.class, "withCaveat", String.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("org.paleofield.core.model..")
                .should()
                .callMethod(Monitor.class, "warn", String.class)
                .check(CLASSES);
    }

    @Test
    void nodesAreFiledByCategoryAndLeaveJudgementsToCore() {
        for (Node node : Catalogue.nodes()) {
            assertThat(CLASSES.stream()
                            .filter(type -> type.getPackageName()
                                    .equals("org.paleofield.nodes.internal."
                                            + node.category().name().toLowerCase(Locale.ROOT)))
                            .filter(type -> type.tryGetField("NODE").isPresent())
                            .map(LayeringTest::declared))
                    .contains(node);
        }
        noClasses()
                .that()
                .resideInAPackage("org.paleofield.nodes.internal..")
                .should()
                .callMethod(Check.class, "failed", String.class, String.class)
                .orShould()
                .callMethodWhere(describe(
                        "draws from a distribution",
                        call -> call.getTargetOwner().isEquivalentTo(RandomStream.class)
                                && call.getTarget()
                                        .getRawReturnType()
                                        .getBaseComponentType()
                                        .isEquivalentTo(double.class)))
                .check(CLASSES);
    }

    /** Otherwise the command check would run it to its end. */
    @Test
    void aNodeThatReconstructsAPosteriorSaysWhenItBegins() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.tryGetField("NODE").isPresent())
                        .filter(type -> declared(type) instanceof Node node
                                && node.category() == Category.RECONSTRUCT
                                && node.outputs().stream().anyMatch(port -> port.type() == PortType.POSTERIOR)))
                .isNotEmpty()
                .allMatch(type -> type.getMethodCallsFromSelf().stream()
                        .anyMatch(call -> call.getTargetOwner().isEquivalentTo(Execution.class)
                                && call.getName().equals("begins")));
    }

    private static Object declared(JavaClass type) {
        try {
            return type.reflect().getField("NODE").get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type.getName(), e);
        }
    }

    @Test
    void coreKnowsNoFilesNetworkOrUserInterface() {
        noClasses()
                .that()
                .resideInAPackage("org.paleofield.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.awt..", "javax.swing..", "javax.imageio..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(RandomAccess)?File.*")
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"org.knime..,knime", "org.geotools..,geo", "ucar..,io", "org.bytedeco..,core", "org.ejml..,core"})
    void oneBundleSeesEachLargeLibrary(String library, String bundle) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.paleofield." + bundle + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    /** Another bundle could not load such a type, since libraries and internal packages are private to their bundle. */
    @Test
    void exportedSignaturesHoldOnlyExportedTypesAndTheJdks() {
        List<String> leaks = CLASSES.stream()
                .filter(type ->
                        JavaInterface.isExported(type) && !type.getName().startsWith("org.paleofield.knime."))
                .filter(JavaInterface::isPublic)
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> !member.getAllInvolvedRawTypes().stream().allMatch(JavaInterface::isExported))
                .map(JavaMember::getFullName)
                .toList();
        assertThat(leaks).isEmpty();
    }

    /** NullAway checks only marked code, so an unmarked package would escape it silently. */
    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackage)
                        .filter(each -> !each.isAnnotatedWith(NullMarked.class)
                                && !each.getName().equals("org.paleofield.knime.nodes"))
                        .map(each -> each.getName())
                        .distinct())
                .isEmpty();
    }
}
