package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.pages.ReportPlaces;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The configuration parameters of coverage.
 *
 * @param directory the one of the places that is coverage's
 */
public record CoverageSettings(Path directory, ReportPlaces places, boolean includesAudit, boolean countsAllContexts) {

    public static final String ALL_CONTEXTS = ReportPlaces.ALL_CONTEXTS;

    /** Empty if coverage is off. */
    public static Optional<CoverageSettings> read(Function<String, Optional<String>> parameters) {
        Predicate<String> isOn = key -> parameters
                .apply(key)
                .map(String::strip)
                .map(Boolean::parseBoolean)
                .orElse(false);
        ReportPlaces places = ReportPlaces.read(parameters);
        return places.coverage()
                .map(directory -> new CoverageSettings(
                        directory, places, isOn.test("conditiontest.coverage.includeAudit"), isOn.test(ALL_CONTEXTS)));
    }
}
