package org.paleofield.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.CalibratedDate;
import org.paleofield.core.dating.CalibrationCurve;
import org.paleofield.core.dating.Curves;
import org.paleofield.core.dating.LabDate;
import org.paleofield.testing.Folders;

class CurveReaderTest {
    @TempDir
    Path folder;

    @Test
    void readsTheCurvesOfAFolderInEitherFormat() throws IOException {
        Files.writeString(folder.resolve("IntCal20.14c"), """
                ## An invented curve
                # CAL BP, 14C age,Sigma,Delta 14C,Sigma
                200,300,12,5.1,1.2
                0,100,10,-3.0,1.0
                """);
        Files.writeString(folder.resolve("curve.csv"), "\"sd\",\"age_c14\",\"age_bp\"\r\n9,500,0\r\n8,700,100\r\n");
        Files.writeString(folder.resolve("dates.csv"), "depth_cm,age_c14,sd\n1,2,3\n");
        Table table = CurveReader.read(folder);
        assertThat(table.column("curve").texts()).containsExactlyInAnyOrder("intcal20", "intcal20", "curve", "curve");
        assertThat(Curves.of(table).all()).extracting(curve -> curve.mean(50)).containsExactlyInAnyOrder(150.0, 600.0);
        assertThatThrownBy(() -> CurveReader.read(folder.resolve("dates.csv")))
                .hasMessageContainingAll("dates.csv", "intcal.org");
    }

    @Test
    void refusesADamagedRowAndKeepsASyntheticCurveFromPassingForARealOne() throws IOException {
        Path file = folder.resolve("intcal20.14c");
        Files.writeString(file, "0,100,10\n10,110\n");
        assertThatThrownBy(() -> CurveReader.read(file)).hasMessageContaining("Line 2");
        Files.writeString(file, "# SYNTHETIC\n0 100 10\n10 110 10\n");
        assertThat(CurveReader.read(file).column("curve").text(0)).isEqualTo(Curves.SYNTHETIC);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age_bp;age_c14;sd\n-10;199,5;11\n1000;1200,5;12\n",
                "-10;199,5;11\n1000;1200,5;12\n",
                "\ufeff-10\t199,5\t11\n1000\t1200,5\t12\n",
                "-10, 199.5, 11, 3.2\n1000,1200.5,12,3.1\n",
                "age_bp,age_c14,sd\n\u221210,199.5,11\n\"1,000\",\"1,200.5\",12\n",
                "row,14C age (yr BP),Sigma,CAL BP\n1,199.5,11,-10\n2,1200.5,12,1000\n"
            })
    void readsACurveAsSpreadsheetsSaveIt(String text) throws IOException {
        Table curve = CurveReader.read(Files.writeString(folder.resolve("curve.csv"), text));
        assertThat(curve.column("age_bp").numbers()).containsExactly(-10, 1000);
        assertThat(curve.column("age_c14").numbers()).containsExactly(199.5, 1200.5);
        assertThat(curve.column("sd").numbers()).containsExactly(11, 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cal ka BP,14C ka,sd", "cal AD,14C age,sd", "cal BP,F14C,sd"})
    void refusesOtherUnits(String header) throws IOException {
        Path file = Files.writeString(folder.resolve("curve.csv"), header + "\n1,1.1,0.01\n2,1.2,0.01\n");
        assertThatThrownBy(() -> CurveReader.read(file)).hasMessageContaining("age_bp, age_c14 and sd");
    }

    /** The quantiles are Bchron's, with normal errors. */
    @ParameterizedTest
    @CsvSource({
        "2450, 30, intcal20, 2370, 2514, 2695",
        "5000, 40, intcal20, 5611, 5726, 5884",
        "11553, 230, intcal20, 13005, 13431, 13957",
        "18000, 80, intcal20, 21504, 21930, 22125",
        "3000, 50, marine20, 2404, 2610, 2758",
        "12000, 60, marine20, 13140, 13319, 13496"
    })
    void thePublishedCurvesGiveBchronsAges(double age, double sd, String name, double low, double median, double high) {
        CalibrationCurve curve = Curves.of(CurveReader.read(Folders.shared("data/radiocarbon/" + name + ".csv")))
                .all()
                .get(0);
        CalibratedDate date = CalibratedDate.of(LabDate.of("", "", 0, age, sd, curve));
        assertThat(DoubleStream.of(0.025, 0.5, 0.975).map(date::quantile).toArray())
                .containsExactly(new double[] {low, median, high}, within(5.0));
    }
}
