package dev.conditiontest.internal.dependencies.maven;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.io.xpp3.SettingsXpp3Reader;
import org.codehaus.plexus.interpolation.InterpolationException;
import org.codehaus.plexus.interpolation.PropertiesBasedValueSource;
import org.codehaus.plexus.interpolation.StringSearchInterpolator;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** What the running build was told outside its POMs: by {@code settings.xml}, {@code .mvn} and the command line. */
final class BuildSettings {
    private static final Pattern OPTION = Pattern.compile("(?<!\\S)(-P|--activate-profiles|-D|--define)[\\s=]*(\\S+)");

    private final Properties system = new Properties();
    private final Properties user = new Properties();
    private final List<String> activeProfiles = new ArrayList<>();
    private final List<String> inactiveProfiles = new ArrayList<>();
    private final List<Path> localRepositories = new ArrayList<>();

    BuildSettings(Optional<Path> project) {
        system.putAll(System.getProperties());
        System.getenv().forEach((name, value) -> system.put("env." + name, value));
        Stream.concat(
                        Stream.of(Path.of(System.getProperty("user.home"), ".m2")),
                        Stream.ofNullable(System.getenv("MAVEN_HOME")).map(home -> Path.of(home, "conf")))
                .map(directory -> directory.resolve("settings.xml"))
                .filter(Files::isRegularFile)
                .forEach(this::addSettings);
        project.stream()
                .flatMap(directory -> Stream.iterate(directory, Objects::nonNull, Path::getParent))
                .map(directory -> directory.resolve(".mvn/maven.config"))
                .filter(Files::isRegularFile)
                .findFirst()
                .ifPresent(this::addOptions);
        // Maven's script exports this, and the JVMs that it forks inherit it.
        addOptions(system.getProperty("env.MAVEN_CMD_LINE_ARGS", ""));
    }

    List<Path> localRepositories() {
        return localRepositories;
    }

    Properties systemProperties() {
        return system;
    }

    /** Only the modules of the build get its profiles and properties. */
    ModelBuildingRequest applyTo(ModelBuildingRequest request) {
        return request.setUserProperties(user)
                .setActiveProfileIds(activeProfiles)
                .setInactiveProfileIds(inactiveProfiles);
    }

    private void addSettings(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Settings settings = new SettingsXpp3Reader().read(in, false);
            activeProfiles.addAll(settings.getActiveProfiles());
            if (settings.getLocalRepository() != null
                    && !settings.getLocalRepository().isBlank()) {
                StringSearchInterpolator variables = new StringSearchInterpolator();
                variables.addValueSource(new PropertiesBasedValueSource(system));
                localRepositories.add(Path.of(variables.interpolate(settings.getLocalRepository())));
            }
        } catch (IOException | XmlPullParserException | InterpolationException unusable) {
            // Maven refuses such a file too, so it is not the running build's.
        }
    }

    private void addOptions(Path file) {
        try {
            addOptions(Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("(?m)^#.*", ""));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void addOptions(String commandLine) {
        OPTION.matcher(commandLine).results().forEach(option -> {
            if (option.group(1).matches("-D|--define")) {
                String[] pair = option.group(2).split("=", 2);
                // The exported line has lost its quotes, but Surefire passes the whole value on.
                user.put(pair[0], System.getProperty(pair[0], pair.length == 2 ? pair[1] : "true"));
            } else {
                for (String profile : option.group(2).split(",", -1)) {
                    (profile.matches("[!-].*") ? inactiveProfiles : activeProfiles)
                            .add(profile.replaceFirst("^[-!+?]+", ""));
                }
            }
        });
    }
}
