package dev.conditiontest.differential;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** A random starter in one source file. Each bean method that can fail is named {@code bean} and a number. */
interface GeneratedStarter {
    /** Those that the source needs beside a project's usual ones. */
    String IMPORTS = Stream.of(
                    "beans.factory",
                    "beans.factory.annotation",
                    "core.env",
                    "core.type",
                    "boot.context.properties",
                    "boot.cloud")
            .map(name -> "import org.springframework." + name + ".*;")
            .collect(joining());

    String source();

    /** Their binary names without the package. */
    List<String> autoConfigurations();

    /** All that it reads, as {@link RandomConditions#changes()} writes them. */
    List<String> changes();
}
