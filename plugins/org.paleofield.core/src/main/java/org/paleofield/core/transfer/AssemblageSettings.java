package org.paleofield.core.transfer;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.likelihood.VariableScale;

/** How an {@link AssemblageLikelihood} is fitted. Immutable: start from {@link #DEFAULT}. */
public final class AssemblageSettings implements Storable {
    public static final AssemblageSettings DEFAULT = new AssemblageSettings();

    /** What reduces an assemblage to one score for each variable. */
    public enum TransferFunction {
        KERNEL_RIDGE,
        WA_PLS,
        ANALOGUES
    }

    private List<String> variables = List.of();
    private TransferFunction function = TransferFunction.KERNEL_RIDGE;
    private int size;
    private Optional<AbundanceMethod> method = Optional.empty();
    private Map<String, VariableScale> scales = Map.of();
    private double blockDegrees = 2;
    private int folds = 10;
    private double commonError = 0.15;
    private double changeError = 0.1;
    private long seed = 1;

    private AssemblageSettings() {}

    /** One to three columns of the modern table; empty for those with a climate variable's name. */
    public AssemblageSettings withVariables(List<String> names) {
        return with(copy -> copy.variables = List.copyOf(names));
    }

    /** The size is the number of centres, components or analogues; 0 chooses it. */
    public AssemblageSettings withFunction(TransferFunction other, int otherSize) {
        require(otherSize >= 0, "The size of the transfer function is negative.");
        return with(copy -> {
            copy.function = other;
            copy.size = otherSize;
            copy.method = Optional.empty();
        });
    }

    /** A classical transfer function with all its options. */
    public AssemblageSettings withMethod(AbundanceMethod other) {
        return withFunction(
                        other instanceof AbundanceMethod.Analogues
                                ? TransferFunction.ANALOGUES
                                : TransferFunction.WA_PLS,
                        other.size())
                .with(copy -> copy.method = Optional.of(other));
    }

    /** Without one, precipitation, degree days and the moisture index are on the root scale, and all else is linear. */
    public AssemblageSettings withScale(String variable, VariableScale scale) {
        Map<String, VariableScale> more = new TreeMap<>(scales);
        more.put(Text.key(variable), scale);
        return with(copy -> copy.scales = Collections.unmodifiableMap(more));
    }

    /** The blocks of modern samples that are withheld together, and dealt into folds. A size of 0 withholds sites. */
    public AssemblageSettings withBlocks(double degrees, int foldCount) {
        require(degrees >= 0 && foldCount >= 2, "The blocks have a negative size, or fewer than two folds.");
        return with(copy -> {
            copy.blockDegrees = degrees;
            copy.folds = foldCount;
        });
    }

    /**
     * The prior of the error that all fossil samples share, which modern samples cannot show. Its two parts add in squares.
     *
     * @param ofError its standard deviation in today's climate, as a share of one sample's error
     * @param ofChange its growth, as a share of the change from today
     */
    public AssemblageSettings withCommonError(double ofError, double ofChange) {
        require(ofError >= 0 && ofChange >= 0, "The common error is negative.");
        return with(copy -> {
            copy.commonError = ofError;
            copy.changeError = ofChange;
        });
    }

    public AssemblageSettings withSeed(long other) {
        return with(copy -> copy.seed = other);
    }

    public List<String> variables() {
        return variables;
    }

    public TransferFunction function() {
        return function;
    }

    public int size() {
        return size;
    }

    /** The transfer function with its options; empty for kernel ridge regression. */
    public Optional<AbundanceMethod> method() {
        return method.or(() -> switch (function) {
            case KERNEL_RIDGE -> Optional.empty();
            case WA_PLS -> Optional.of(new AbundanceMethod.Averaging(AbundanceMethod.Variant.WA_PLS, size, true, 0));
            case ANALOGUES -> Optional.of(new AbundanceMethod.Analogues(size, true));
        });
    }

    /** Those that were chosen, by variable in lower case. */
    public Map<String, VariableScale> scales() {
        return scales;
    }

    public double blockDegrees() {
        return blockDegrees;
    }

    public int folds() {
        return folds;
    }

    public double commonError() {
        return commonError;
    }

    public double changeError() {
        return changeError;
    }

    public long seed() {
        return seed;
    }

    private AssemblageSettings with(Consumer<AssemblageSettings> change) {
        var copy = new AssemblageSettings();
        copy.variables = variables;
        copy.function = function;
        copy.size = size;
        copy.method = method;
        copy.scales = scales;
        copy.blockDegrees = blockDegrees;
        copy.folds = folds;
        copy.commonError = commonError;
        copy.changeError = changeError;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean sound, String fault) {
        if (!sound) {
            throw new InputException(fault, "Correct that setting of the assemblage likelihood.");
        }
    }

    @Override
    public Parts toParts() {
        return Parts.of("assemblage-settings", 1)
                .withTexts("variables", variables)
                .with("function", function.name())
                .with("size", size)
                .withOptional("method", method)
                .withTexts("scaled", List.copyOf(scales.keySet()))
                .withTexts("scales", scales.values().stream().map(Enum::name).toList())
                .with("block_degrees", blockDegrees)
                .with("folds", folds)
                .with("common_error", commonError)
                .with("change_error", changeError)
                .with("seed", seed);
    }

    public static AssemblageSettings fromParts(Parts parts) {
        AssemblageSettings settings = DEFAULT.withVariables(
                        parts.expect("assemblage-settings", 1).texts("variables"))
                .withFunction(parts.choice("function", TransferFunction.class), parts.integer("size"))
                .withBlocks(parts.number("block_degrees"), parts.integer("folds"))
                .withCommonError(parts.number("common_error"), parts.number("change_error"))
                .withSeed(parts.longInteger("seed"));
        List<String> scaled = parts.texts("scaled");
        for (int i = 0; i < scaled.size(); i++) {
            settings = settings.withScale(
                    scaled.get(i), VariableScale.valueOf(parts.texts("scales").get(i)));
        }
        return parts.optional("method")
                .map(AbundanceMethod::fromParts)
                .map(settings::withMethod)
                .orElse(settings);
    }
}
