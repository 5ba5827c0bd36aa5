package org.paleofield.nodes;

import java.util.List;
import java.util.Optional;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.internal.calibrate.CalibrateMarineProxies;
import org.paleofield.nodes.internal.calibrate.CalibrateRadiocarbon;
import org.paleofield.nodes.internal.calibrate.FitAgeDepthModel;
import org.paleofield.nodes.internal.calibrate.FitAssemblageLikelihood;
import org.paleofield.nodes.internal.calibrate.FitModernAnalogues;
import org.paleofield.nodes.internal.calibrate.FitProxyModels;
import org.paleofield.nodes.internal.calibrate.FitResponseFunctions;
import org.paleofield.nodes.internal.calibrate.FitWaPls;
import org.paleofield.nodes.internal.calibrate.ReconstructLocally;
import org.paleofield.nodes.internal.evaluate.CarryCaveats;
import org.paleofield.nodes.internal.evaluate.CompareReconstructions;
import org.paleofield.nodes.internal.evaluate.CrossValidate;
import org.paleofield.nodes.internal.evaluate.DiagnoseChains;
import org.paleofield.nodes.internal.evaluate.RunSpaceTimeExperiments;
import org.paleofield.nodes.internal.evaluate.RunTwinExperiments;
import org.paleofield.nodes.internal.evaluate.ScoreCrpsBss;
import org.paleofield.nodes.internal.evaluate.ScoreSimulations;
import org.paleofield.nodes.internal.evaluate.SimulatePseudoProxies;
import org.paleofield.nodes.internal.evaluate.TestKnownChange;
import org.paleofield.nodes.internal.evaluate.TestReconstruction;
import org.paleofield.nodes.internal.evaluate.ValidateFilter;
import org.paleofield.nodes.internal.evaluate.ValidateReducedSpace;
import org.paleofield.nodes.internal.prepare.ComputeAnomalies;
import org.paleofield.nodes.internal.prepare.DeriveClimateVariables;
import org.paleofield.nodes.internal.prepare.HarmonizeTaxa;
import org.paleofield.nodes.internal.prepare.RegridFields;
import org.paleofield.nodes.internal.prepare.SmoothRecords;
import org.paleofield.nodes.internal.prior.BuildGlassoCovariance;
import org.paleofield.nodes.internal.prior.BuildShrinkageCovariance;
import org.paleofield.nodes.internal.prior.ElicitSmoothingPrior;
import org.paleofield.nodes.internal.prior.ScanLengthScales;
import org.paleofield.nodes.internal.read.LoadCalibrationCurves;
import org.paleofield.nodes.internal.read.LoadClimateFields;
import org.paleofield.nodes.internal.read.LoadProxies;
import org.paleofield.nodes.internal.reconstruct.InvertMarineProxies;
import org.paleofield.nodes.internal.reconstruct.ReconstructCore;
import org.paleofield.nodes.internal.reconstruct.Run3dVar;
import org.paleofield.nodes.internal.reconstruct.RunAgeModelDraws;
import org.paleofield.nodes.internal.reconstruct.RunKalmanFilter;
import org.paleofield.nodes.internal.reconstruct.RunMultiCoreBhm;
import org.paleofield.nodes.internal.reconstruct.RunReducedSpaceBhm;
import org.paleofield.nodes.internal.reconstruct.RunSpaceTimeBhm;
import org.paleofield.nodes.internal.reconstruct.RunSpatialBhm;
import org.paleofield.nodes.internal.results.ComputeRegionalIndex;
import org.paleofield.nodes.internal.results.FieldsToTable;
import org.paleofield.nodes.internal.results.PlotMap;
import org.paleofield.nodes.internal.results.PlotParameters;
import org.paleofield.nodes.internal.results.PlotResponses;
import org.paleofield.nodes.internal.results.PlotSeries;
import org.paleofield.nodes.internal.results.PlotStratigraphy;
import org.paleofield.nodes.internal.results.RankSites;
import org.paleofield.nodes.internal.results.StackRecords;
import org.paleofield.nodes.internal.results.SummarizePosterior;
import org.paleofield.nodes.internal.results.TimeChange;
import org.paleofield.nodes.internal.results.WriteExplorer;
import org.paleofield.nodes.internal.results.WriteGeoTiff;
import org.paleofield.nodes.internal.results.WriteNetcdf;
import org.paleofield.nodes.internal.results.WriteReport;
import org.paleofield.nodes.internal.results.WriteResults;
import org.paleofield.nodes.internal.results.WriteTable;

/** Every node. */
public final class Catalogue {
    private static final List<Node> NODES = List.of(
            LoadProxies.NODE,
            LoadClimateFields.NODE,
            LoadCalibrationCurves.NODE,
            HarmonizeTaxa.NODE,
            RegridFields.NODE,
            DeriveClimateVariables.NODE,
            ComputeAnomalies.NODE,
            SmoothRecords.NODE,
            FitAssemblageLikelihood.NODE,
            FitProxyModels.NODE,
            FitResponseFunctions.NODE,
            ReconstructLocally.NODE,
            FitWaPls.NODE,
            FitModernAnalogues.NODE,
            CalibrateRadiocarbon.NODE,
            FitAgeDepthModel.NODE,
            CalibrateMarineProxies.NODE,
            BuildShrinkageCovariance.NODE,
            ElicitSmoothingPrior.NODE,
            ScanLengthScales.NODE,
            BuildGlassoCovariance.NODE,
            RunSpatialBhm.NODE,
            RunSpaceTimeBhm.NODE,
            RunAgeModelDraws.NODE,
            RunMultiCoreBhm.NODE,
            ReconstructCore.NODE,
            InvertMarineProxies.NODE,
            RunReducedSpaceBhm.NODE,
            Run3dVar.NODE,
            RunKalmanFilter.NODE,
            RunSpaceTimeExperiments.NODE,
            TestReconstruction.NODE,
            TestKnownChange.NODE,
            CarryCaveats.NODE,
            ValidateReducedSpace.NODE,
            ValidateFilter.NODE,
            CrossValidate.NODE,
            SimulatePseudoProxies.NODE,
            RunTwinExperiments.NODE,
            ScoreCrpsBss.NODE,
            CompareReconstructions.NODE,
            ScoreSimulations.NODE,
            DiagnoseChains.NODE,
            FieldsToTable.NODE,
            WriteNetcdf.NODE,
            WriteTable.NODE,
            SummarizePosterior.NODE,
            ComputeRegionalIndex.NODE,
            TimeChange.NODE,
            RankSites.NODE,
            StackRecords.NODE,
            PlotMap.NODE,
            PlotSeries.NODE,
            PlotParameters.NODE,
            PlotResponses.NODE,
            PlotStratigraphy.NODE,
            WriteGeoTiff.NODE,
            WriteReport.NODE,
            WriteExplorer.NODE,
            WriteResults.NODE);

    private Catalogue() {}

    /** By category. */
    public static List<Node> nodes() {
        return NODES;
    }

    public static Optional<Node> find(String id) {
        return NODES.stream().filter(node -> node.id().equals(id)).findFirst();
    }

    /** The node that a KNIME workflow names. */
    public static Optional<Node> findByFactory(String factoryClass) {
        return NODES.stream()
                .filter(node -> node.factoryClass().equals(factoryClass))
                .findFirst();
    }
}
