package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.bundled.BundledLibraries;

/** Loads Maven Resolver, without its transports, when a test first needs it. */
final class BundledMaven {
    static final Maven.Factory FACTORY = BundledLibraries.load(
            Maven.Factory.class,
            "dev.conditiontest.internal.dependencies.maven.OfflineMaven$Opener",
            "maven-artifact",
            "maven-builder-support",
            "maven-model",
            "maven-model-builder",
            "maven-repository-metadata",
            "maven-resolver-api",
            "maven-resolver-connector-basic",
            "maven-resolver-impl",
            "maven-resolver-named-locks",
            "maven-resolver-provider",
            "maven-resolver-spi",
            "maven-resolver-supplier",
            "maven-resolver-util",
            "maven-settings",
            "plexus-interpolation",
            "plexus-utils",
            "slf4j-nop",
            "slf4j-api");

    private BundledMaven() {}
}
