package org.paleofield.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.mcmc.Resuming;
import org.paleofield.core.model.Methods;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.store.StoredValues;

/** What every method must do. */
class MethodContractTest {
    private static final Monitor ONE_THREAD = Monitor.silent(1);

    record Subject<P extends Problem>(Method<P> method, MethodCase<P> cases) {
        @SuppressWarnings("unchecked")
        static <P extends Problem> Subject<P> of(Method<P> method) {
            try {
                return new Subject<>(
                        method, (MethodCase<P>) Class.forName(method.getClass().getName() + "Case")
                                .asSubclass(MethodCase.class)
                                .getConstructor()
                                .newInstance());
            } catch (ReflectiveOperationException absent) {
                throw new LinkageError(method.id() + " has no MethodCase", absent);
            }
        }

        Posterior solve(Function<MethodCase<P>, P> problem, Monitor monitor) {
            return method.solve(problem.apply(cases), monitor);
        }

        Posterior solveSmall(Monitor monitor) {
            return method.solve(cases.small(monitor), monitor);
        }

        @Override
        public String toString() {
            return method.id();
        }
    }

    static Stream<Subject<?>> subjects() {
        return Methods.all().stream().map(Subject::of);
    }

    @Test
    void idsKindsAndTwinModelsAreDistinct() {
        assertThat(Methods.all().stream().map(Method::id))
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z0-9-]+"));
        assertThat(Methods.all().stream().map(Method::problemKind)).doesNotHaveDuplicates();
        assertThat(Methods.all().stream()
                        .flatMap(method -> method.twinModels().stream())
                        .map(TwinModel::key))
                .doesNotHaveDuplicates();
        assertThat(Methods.all()).allMatch(method -> !method.citations().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void givesTheSameResultOnAnyNumberOfThreads(Subject<?> subject) {
        Posterior one = subject.solveSmall(ONE_THREAD);
        assertThat(one.model()).isEqualTo(subject.method().name());
        assertSame(subject.solveSmall(Monitor.silent(3)), one);
    }

    @ParameterizedTest
    @MethodSource("subjects")
    <P extends Problem> void stopsWhenCancelled(Subject<P> subject) {
        P problem = subject.cases().small(ONE_THREAD);
        var asked = new AtomicInteger();
        var cancelledUnderWay = new FindingMonitor(Monitor.silent(2)) {
            @Override
            public boolean isCancelled() {
                return asked.incrementAndGet() > 2;
            }
        };
        assertThatThrownBy(() -> subject.method().solve(problem, cancelledUnderWay))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @MethodSource("subjects")
    <P extends Problem> void resumesFromAnyCheckpointWithTheResultOfAnUnbrokenRun(Subject<P> subject) {
        List<P> problems = subject.cases().withEveryChain(ONE_THREAD);
        for (int i = 0; i < problems.size(); i++) {
            P problem = problems.get(i);
            try {
                assumeTrue(
                        Resuming.require(
                                monitor -> Resuming.outcome(subject.method().solve(problem, monitor))),
                        subject + " has no chains.");
            } catch (AssertionError e) {
                throw new AssertionError("Problem " + i + " of withEveryChain: " + e.getMessage(), e);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("subjects")
    <P extends Problem> void survivesItsStoredFormAndSolvesAlikeAfterIt(Subject<P> subject) {
        Posterior fit = subject.solve(cases -> cases.withOneProxyOutOfRange(ONE_THREAD), ONE_THREAD);
        var restored = (Posterior) StoredValues.restore(fit.toParts());
        assertSame(restored, fit);
        P problem = subject.method().problemType().cast(restored.problem().orElseThrow());
        assertThat(problem.data()).isEqualTo(fit.problem().orElseThrow().data());
        assertSame(subject.method().solve(problem, ONE_THREAD), fit);
    }

    @ParameterizedTest
    @MethodSource("subjects")
    <P extends Problem> void estimatesItsMemoryAndRefusesWhatCannotFit(Subject<P> subject) {
        P problem = subject.cases().small(ONE_THREAD);
        Posterior fit = subject.method().solve(problem, ONE_THREAD);
        assertThat(subject.method().bytes(problem))
                .isBetween(
                        (double) Float.BYTES
                                * fit.draws().count()
                                * fit.layout().size(),
                        1e9);
        assertThatThrownBy(() -> subject.solve(cases -> cases.tooLarge(ONE_THREAD), ONE_THREAD))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("GB");
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void refusesToRunWithNoProxyInRange(Subject<?> subject) {
        assertThatThrownBy(() -> subject.solve(cases -> cases.withNoProxyInRange(ONE_THREAD), ONE_THREAD))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("None of the");
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void carriesTheAccountOfWhatWasLeftOut(Subject<?> subject) {
        assertThat(subject.solve(cases -> cases.withOneProxyOutOfRange(ONE_THREAD), ONE_THREAD)
                        .findings())
                .anyMatch(finding -> finding.code().equals(Finding.LEFT_OUT));
    }

    /** Coverage and skill need withheld data, which is the job of validation. */
    @ParameterizedTest
    @MethodSource("subjects")
    void answersEveryCheckOfItsOwnData(Subject<?> subject) {
        List<Finding> findings = subject.solveSmall(ONE_THREAD).findings();
        assertThat(Arrays.stream(Check.values())
                        .filter(check -> findings.stream().noneMatch(check::isAnsweredBy)))
                .isSubsetOf(Check.COVERAGE, Check.SKILL);
    }

    private static void assertSame(Posterior actual, Posterior expected) {
        assertThat(values(actual)).isEqualTo(values(expected));
        assertThat(actual.findings()).containsExactlyInAnyOrderElementsOf(expected.findings());
    }

    private static double[] values(Posterior fit) {
        int size = fit.layout().size();
        return IntStream.range(0, fit.draws().count() * size)
                .mapToDouble(i -> fit.draws().get(i / size, i % size))
                .toArray();
    }
}
