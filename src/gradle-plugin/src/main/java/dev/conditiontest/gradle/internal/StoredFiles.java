package dev.conditiontest.gradle.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.gradle.api.Project;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.provider.ValueSource;
import org.gradle.api.provider.ValueSourceParameters;

/**
 * Finds a project's snapshots and baselines. Only the tests know their paths, so it goes by names and by the header. As
 * a value source it looks again in each build, also with the configuration cache.
 */
public abstract class StoredFiles implements ValueSource<List<File>, StoredFiles.Parameters> {
    private static final Pattern NAME = Pattern.compile("(?i)snapshot|baseline");
    private static final Pattern CODE = Pattern.compile(".*\\.(java|kt|kts|groovy|gradle|scala|class|jar)");
    private static final Pattern HEADER = Pattern.compile("(?s).{0,3}# ?condition-test .*");
    private static final int BYTES_TO_READ = 32;
    private static final List<String> OUTPUT_FOLDERS = List.of("build", "buildSrc", "target", "out", "bin");

    /** Where to look. */
    public interface Parameters extends ValueSourceParameters {
        Property<File> getRoot();

        SetProperty<File> getSkipped();
    }

    static Provider<List<File>> of(Project project) {
        return project.getProviders().of(StoredFiles.class, source -> {
            Parameters parameters = source.getParameters();
            parameters.getRoot().set(project.getProjectDir());
            parameters.getSkipped().add(project.getLayout().getBuildDirectory().getAsFile());
            OUTPUT_FOLDERS.forEach(name -> parameters.getSkipped().add(project.file(name)));
            project.getChildProjects()
                    .values()
                    .forEach(child -> parameters.getSkipped().add(child.getProjectDir()));
        });
    }

    @Override
    public List<File> obtain() {
        List<File> found = new ArrayList<>();
        addFilesIn(
                getParameters().getRoot().get(),
                false,
                getParameters().getSkipped().get(),
                found);
        found.sort(null);
        return found;
    }

    private static void addFilesIn(File folder, boolean isNamedSo, Set<File> skipped, List<File> found) {
        for (File file : requireNonNullElse(folder.listFiles(), new File[0])) {
            String name = file.getName();
            boolean hasTheName = isNamedSo || NAME.matcher(name).find();
            if (file.isDirectory()) {
                boolean isSkipped = skipped.contains(file)
                        || name.startsWith(".")
                        || name.equals("node_modules")
                        || Files.isSymbolicLink(file.toPath());
                if (!isSkipped) {
                    addFilesIn(file, hasTheName, skipped, found);
                }
            } else if (file.isFile()
                    && file.canRead()
                    && !CODE.matcher(name).matches()
                    && (hasTheName || hasTheHeader(file))) {
                found.add(file);
            }
        }
    }

    private static boolean hasTheHeader(File file) {
        try (InputStream in = Files.newInputStream(file.toPath())) {
            return HEADER.matcher(new String(in.readNBytes(BYTES_TO_READ), StandardCharsets.ISO_8859_1))
                    .matches();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
