package org.paleofield.knime.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Image;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

class HistoriesTest {
    private static final List<Step> HISTORY = List.of(new Step(
            "load-proxies",
            Map.of("file", "Åsjön.csv"),
            Map.of("Åsjön.csv", "00ff"),
            List.of("2 rows were left out."),
            List.of(),
            List.of("38 samples."),
            List.of(),
            false));

    @Test
    void aHistoryIsKeptAsText() {
        assertThat(Histories.fromText(Histories.toText(HISTORY))).isEqualTo(HISTORY);
    }

    @Test
    void aPictureCarriesItsWordsAndComesBackUnchanged() throws IOException {
        Traced back = Histories.fromPng(Histories.toPng(Image.of(png(), "Map", "In °C."), HISTORY));

        Image image = (Image) back.value();
        assertThat(image.png()).isEqualTo(png());
        assertThat(List.of(image.title(), image.caption())).containsExactly("Map", "In °C.");
        assertThat(back.history()).isEqualTo(HISTORY);
    }

    /** ImageIO ignores checksums, which stricter readers do not. */
    @Test
    void theCarrierIsAValidPng() throws IOException {
        byte[] carrier = Histories.toPng(Image.of(png(), "Map", ""), HISTORY);

        assertThat(ImageIO.read(new ByteArrayInputStream(carrier)).getRGB(1, 1)).isEqualTo(0xFF123456);
        ByteBuffer bytes = ByteBuffer.wrap(carrier);
        for (int start = 8; start < carrier.length; start += 12 + bytes.getInt(start)) {
            var checksum = new CRC32();
            checksum.update(carrier, start + 4, 4 + bytes.getInt(start));
            assertThat(bytes.getInt(start + 8 + bytes.getInt(start))).isEqualTo((int) checksum.getValue());
        }
    }

    @Test
    void aPictureFromElsewhereHasNoHistory() throws IOException {
        Traced foreign = Histories.fromPng(png());

        assertThat(((Image) foreign.value()).png()).isEqualTo(png());
        assertThat(foreign.history()).isEmpty();
    }

    private static byte[] png() throws IOException {
        var image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
        image.setRGB(1, 1, 0x123456);
        var out = new ByteArrayOutputStream();
        ImageIO.write(image, "png", out);
        return out.toByteArray();
    }
}
