package dev.conditiontest.internal.dependencies.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.building.FileSource;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelProcessor;
import org.apache.maven.model.io.DefaultModelReader;
import org.jspecify.annotations.Nullable;

/** Reads a POM of Maven 4 as one of Maven 3, by filling in what Maven 4 infers. It reads any other POM as usual. */
final class Maven4Reader extends DefaultModelReader {
    private static final Pattern SUBPROJECT = Pattern.compile("(</?)subproject(s?\\s*/?>)");

    @Override
    public Model read(InputStream input, @Nullable Map<String, ?> options) throws IOException {
        // Latin-1 keeps every byte, whatever the file's own encoding is.
        String text = new String(input.readAllBytes(), StandardCharsets.ISO_8859_1);
        byte[] withModules = SUBPROJECT.matcher(text).replaceAll("$1module$2").getBytes(StandardCharsets.ISO_8859_1);
        Model model = super.read(new ByteArrayInputStream(withModules), options);
        if (options != null && options.get(ModelProcessor.SOURCE) instanceof FileSource source) {
            infer(model, source.getFile().toPath());
        }
        return model;
    }

    /** As it is written, with what Maven 4 infers. */
    Model read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, Map.of(IS_STRICT, false, ModelProcessor.SOURCE, new FileModelSource(file.toFile())));
        }
    }

    private void infer(Model model, Path file) throws IOException {
        if (model.getModelVersion() == null || model.getModelVersion().equals("4.0.0")) {
            return;
        }
        Parent parent = model.getParent();
        if (parent != null
                && (parent.getGroupId() == null || parent.getArtifactId() == null || parent.getVersion() == null)) {
            inferParent(parent, file);
        }
        String group = model.getGroupId() != null || parent == null ? model.getGroupId() : parent.getGroupId();
        for (Dependency dependency : model.getDependencies()) {
            // Only another subproject may be named without its group. The class path gives its version.
            dependency.setGroupId(dependency.getGroupId() == null ? group : dependency.getGroupId());
        }
        if (model.getModules().isEmpty() && "pom".equals(model.getPackaging())) {
            File[] folders = file.toAbsolutePath()
                    .resolve("..")
                    .normalize()
                    .toFile()
                    .listFiles(folder -> new File(folder, "pom.xml").isFile());
            Stream.of(requireNonNullElse(folders, new File[0]))
                    .map(File::getName)
                    .sorted()
                    .forEach(model::addModule);
        }
    }

    private void inferParent(Parent parent, Path child) throws IOException {
        Path location =
                child.toAbsolutePath().resolveSibling(parent.getRelativePath()).normalize();
        Path file = Files.isDirectory(location) ? location.resolve("pom.xml") : location;
        if (file.equals(child.toAbsolutePath().normalize())) {
            throw new IOException(child + " does not say what its parent is");
        }
        Model own = read(file);
        Parent above = requireNonNullElse(own.getParent(), new Parent());
        parent.setGroupId(own.getGroupId() == null ? above.getGroupId() : own.getGroupId());
        parent.setArtifactId(own.getArtifactId());
        parent.setVersion(own.getVersion() == null ? above.getVersion() : own.getVersion());
    }
}
