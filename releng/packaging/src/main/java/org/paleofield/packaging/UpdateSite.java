package org.paleofield.packaging;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** Publishes the bundles, fragments and features as a categorised p2 repository. */
final class UpdateSite {
    private UpdateSite() {}

    static void write(Layout layout, String notices) throws IOException, InterruptedException {
        Path source = Layout.emptied(layout.work("source"));
        Path plugins = Files.createDirectory(source.resolve("plugins"));
        for (Path plugin : layout.plugins()) {
            Unused.removeFromBundle(Files.copy(layout.bundle(plugin), plugins.resolve(plugin.getFileName() + ".jar")));
        }
        for (Platform platform : Platform.values()) {
            platform.writeFragment(layout, plugins);
        }
        for (Path feature : layout.foldersWith("features", "feature.xml")) {
            writeFeature(layout, feature, source.resolve("features"), notices);
        }

        Path site = layout.dist().resolve("update-site");
        P2 p2 = new P2(layout.work("p2/plugins"), layout.work("p2-state"));
        p2.run(
                "publisher.FeaturesAndBundlesPublisher",
                "-source",
                source,
                "-metadataRepository",
                site.toUri(),
                "-metadataRepositoryName",
                "Paleofield",
                "-artifactRepository",
                site.toUri(),
                "-artifactRepositoryName",
                "Paleofield",
                "-publishArtifacts");
        // Without a qualifier, the category's id would hold the absolute path of category.xml.
        p2.run(
                "publisher.CategoryPublisher",
                "-metadataRepository",
                site.toUri(),
                "-categoryDefinition",
                layout.root().resolve("update-site/category.xml").toUri(),
                "-categoryQualifier",
                "org.paleofield");
        Files.copy(layout.root().resolve("LICENSE"), site.resolve("LICENSE"));
        Files.writeString(site.resolve(Notices.FILE), notices);

        try (Archive zip =
                Archive.stored(layout.dist().resolve("paleofield-update-site-" + layout.version() + ".zip"))) {
            zip.addFolder("", site, name -> true);
        }
    }

    private static void writeFeature(Layout layout, Path feature, Path folder, String notices) throws IOException {
        String licence = Files.readString(layout.root().resolve("LICENSE"));
        Properties texts = new Properties();
        texts.setProperty(
                "license",
                "Paleofield is under the Apache License 2.0, which follows. The libraries that it embeds keep their own"
                        + " licences, given in " + Notices.FILE
                        + " in the feature and at the top of the update site.\n\n"
                        + licence);
        StringWriter properties = new StringWriter();
        texts.store(properties, null);
        try (Archive jar = Archive.compressed(folder.resolve(feature.getFileName() + ".jar"))) {
            jar.add(
                    "feature.xml",
                    Files.readString(feature.resolve("feature.xml")).replace("${version}", layout.version()));
            jar.add("feature.properties", properties.toString());
            jar.add("LICENSE", licence);
            jar.add(Notices.FILE, notices);
        }
    }
}
