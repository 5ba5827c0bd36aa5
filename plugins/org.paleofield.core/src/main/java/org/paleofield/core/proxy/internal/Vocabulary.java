package org.paleofield.core.proxy.internal;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * The words of column names. They are one piece of evidence among several: a name with none of them is neither a taxon nor
 * anything else until its neighbours and its values have spoken.
 */
final class Vocabulary {
    /** These decide even beside the name of a genus, as in "Pinus total" and "Lycopodium added". */
    static final Set<String> SUMS = words("sum sums total totals subtotal summe pollensum tlp");

    static final Set<String> LABORATORY = words("""
            spike spikes marker markers exotic exotics tablet tablets added counted microspheres microsphere spheres beads
            laboratory charcoal microcharcoal loi volume thickness""");
    static final Set<String> DERIVED =
            words("concentration concentrations conc influx flux ratio accumulation weight id");

    /** These decide unless the name begins with a genus, as "Ranunculus (water)" does. */
    static final Set<String> CLIMATE = words("""
            temp temps tmp tmean tmin tmax tave tavg tann prec precip ppt prcp pann rain rainfall snow snowfall frost
            climate humidity moisture aridity drought insolation radiation sunshine cloud wind evaporation
            evapotranspiration aet gdd sst sss mtco mtwa mtcm mtwm maat maaf msat bioclim bio continentality seasonality
            annual summer winter spring autumn warmest coldest wettest driest djf mam jja
            january february march april june july august september october november december""");

    static final Set<String> MEASUREMENTS = words("""
            age ages year years yr yrs kyr ka bp cal date time day days month depth depths elevation elev altitude asl masl
            modern latitude longitude lat lon easting northing utm slope aspect area distance dist radius length width
            height size top bottom base level position interval section zone unit layer stratum horizon mbsf mcd mis
            index idx row no nr num number count counts code label record entity dataset replicate batch slide slides unnamed
            flag status quality class cluster biome vegetation landuse soil site sample samples core lake catchment region
            mean median average avg min max minimum maximum optimum sd se std stdev error err sigma uncertainty variance
            lower upper quantile ci rmse rmsep draw draws anomaly value estimate score scores axis pc pca dca cca rda nmds
            richness diversity evenness shannon simpson rate accrate resolution density cover coverage biomass productivity
            ph cond conductivity salinity alk alkalinity acidity hardness oxygen turbidity secchi colour color chl chla
            chlorophyll tp tn toc tic doc dic bsi carbon carbonate organic nitrogen nitrate phosphate phosphorus sulphate
            sulfate chloride silica silicate opal ammonium calcium magnesium sodium potassium aluminium titanium iron
            ca mg na cl fe mn sr water wtd ice sand silt clay ash humus humification susceptibility susc pressure
            alpha beta gamma delta data datum analysis matrix fire grazing population""");

    /** A name made of these alone is that of a group of taxa. */
    static final Set<String> GROUPS = words("""
            ap nap tree trees shrub shrubs herb herbs woody herbaceous arboreal nonarboreal non dwarf upland terrestrial
            land aquatic aquatics conifers deciduous broadleaved planktonic planktic benthic trsh uphe aqvp vacr
            pollen spores grains diatoms taxa plants types all and""");

    /** Marks of a taxon in any position. */
    static final Set<String> QUALIFIERS = words("""
            sp spp cf aff undiff indet var agg subsp ssp subgen subf subfam taxon species morphotype
            other others unknown unidentified indeterminable indeterminate undetermined broken degraded corroded crumpled
            concealed spore monolete trilete bisaccate tricolpate tricolporate triporate hdv npp otu asv""");

    /** These mark a taxon only first or after what may be a genus: "Type 55" and "Anemone type", but not "Stand type". */
    static final Set<String> KINDS = words("type typ gr group complex");

    static final Set<String> VERNACULAR = words("""
            pine birch oak elm alder hazel lime beech spruce fir larch willow poplar aspen maple hornbeam hemlock hickory
            chestnut walnut cedar juniper yew holly ivy olive heather heath grass grasses sedge sedges cereal cereals fern
            ferns bracken moss ragweed sagebrush mugwort plantain sorrel nettle lily buckthorn""");

    /** Common genera whose endings are also those of English words. */
    static final Set<String> GENERA = words(
            "abies acer aster dryas juglans nuphar secale ribes daphne silene papaver liquidambar ginkgo cyclamen piper cicer");

    static final Pattern LATIN = Pattern.compile(
            "[a-zë]{2,}(a|ae|us|um|is|ys|[aeiy]x|ago|[ieë]tes|anthes|oides|ales|ops|odon|dron|geton|pogon)");
    /** Endings that genera share with many other words. */
    static final Pattern PERHAPS_LATIN =
            Pattern.compile("[a-z]{2,}([eio]ne|ope|[cp]he|hne|[ayu]le|ice|ome|oe|[^i]on|[aon]s|aster|[a-z][io])");

    private static final String PERIOD = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|ann|win|sum|djf|jja)";

    /** On a name's letters and digits alone, as in "JulT", "T_jan" and "temperatura". */
    static final Pattern CLIMATE_CODE =
            Pattern.compile("m?t" + PERIOD + "|" + PERIOD + "[tp]|.*(temperat|precipit|niederschlag).*");

    static final Pattern MEASUREMENT_CODE = Pattern.compile(".*((d|δ|delta)(18o|13c|15n|2h)|mgca|srca|uk37|tex86).*"
            + "|(d|δ)d|[ns]o[234]|po4|nh4|co2|sio2|caco3|pb210|210pb|cs137|137cs|c14|14c|q\\d+|n"
            + "|(site|dataset|sample|chronology|taxon|entity|core|analysisunit|collectionunit|collunit|lab)(id|no)"
            + "|age(older|younger)");

    private Vocabulary() {}

    private static Set<String> words(String list) {
        return Set.of(list.strip().split("\\s+"));
    }
}
