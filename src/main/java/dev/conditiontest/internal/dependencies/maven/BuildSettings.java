package dev.conditiontest.internal.dependencies.maven;

import dev.conditiontest.internal.buildtool.MavenCommandLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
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
    private static final Pattern OPTION =
            Pattern.compile("(?s)(-P|--activate-profiles|-D|--define|-s|--settings|-gs|--global-settings)[\\s=]*(.*)");

    private final Properties system = new Properties();
    private final Properties user = new Properties();
    private final List<String> activeProfiles = new ArrayList<>();
    private final List<String> inactiveProfiles = new ArrayList<>();
    private final List<Path> localRepositories = new ArrayList<>();

    private final List<Path> settingsFiles = new ArrayList<>();
    private final List<Path> folders;
    private final boolean knowsTheCommandLine;
    private boolean hasOwnUserSettings;

    BuildSettings(Optional<Path> project) {
        system.putAll(System.getProperties());
        System.getenv().forEach((name, value) -> system.put("env." + name, value));
        this.folders = project.stream()
                .flatMap(directory -> Stream.iterate(directory, Objects::nonNull, Path::getParent))
                .toList();
        inTheProjectOrAbove(".mvn/maven.config").ifPresent(this::addOptions);
        Optional<List<String>> arguments = MavenCommandLine.arguments();
        this.knowsTheCommandLine = arguments.isPresent();
        arguments.ifPresent(this::addOptions);

        if (!hasOwnUserSettings) {
            settingsFiles.add(Path.of(System.getProperty("user.home"), ".m2", "settings.xml"));
        }
        inTheProjectOrAbove(".mvn/settings.xml").ifPresent(settingsFiles::add);
        Optional.ofNullable(System.getenv("MAVEN_HOME"))
                .ifPresent(home -> settingsFiles.add(Path.of(home, "conf", "settings.xml")));
        settingsFiles.stream().filter(Files::isRegularFile).forEach(this::addSettings);
    }

    boolean knowsTheCommandLine() {
        return knowsTheCommandLine;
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
            addOptions(MavenCommandLine.split(
                    Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("(?m)^#.*", "")));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void addOptions(List<String> arguments) {
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            Matcher option = OPTION.matcher(rest.next());
            if (option.matches()) {
                addOption(option.group(1), option.group(2).isEmpty() && rest.hasNext() ? rest.next() : option.group(2));
            }
        }
    }

    private void addOption(String name, String value) {
        switch (name) {
            case "-D", "--define" -> {
                String[] pair = value.split("=", 2);
                // An exported command line has lost its quotes, but Surefire passes the whole value on.
                user.put(pair[0], System.getProperty(pair[0], pair.length == 2 ? pair[1] : "true"));
            }
            case "-P", "--activate-profiles" -> {
                for (String profile : value.split(",", -1)) {
                    (profile.matches("[!-].*") ? inactiveProfiles : activeProfiles)
                            .add(profile.replaceFirst("^[-!+?]+", ""));
                }
            }
            default ->
                inTheProjectOrAbove(value).ifPresent(file -> {
                    settingsFiles.add(file);
                    hasOwnUserSettings |= name.equals("-s") || name.equals("--settings");
                });
        }
    }

    /** Maven may have been started in any of these folders. */
    private Optional<Path> inTheProjectOrAbove(String file) {
        return folders.stream()
                .map(folder -> folder.resolve(file))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
