package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the jars and directories behind a class loader, in the order in which it searches them. */
final class ClassPathDiscovery {

    private final Map<Path, ClassPathEntry> entries = new LinkedHashMap<>();

    private ClassPathDiscovery() {}

    static List<ClassPathEntry> entriesOf(ClassLoader loader) {
        return new ClassPathDiscovery().with(loader);
    }

    static List<ClassPathEntry> entriesOf(Class<?> testClass) {
        ClassPathDiscovery discovery = new ClassPathDiscovery();
        if (testClass.getModule().isNamed()) {
            // Build tools patch the tests into the module, and no property says from where.
            String classFile = Names.classFile(testClass.getName());
            String url = String.valueOf(testClass.getResource("/" + classFile));
            if (url.startsWith("file:")) {
                discovery.add(toPath(url).resolve("../".repeat(classFile.split("/", -1).length)));
            }
        }
        return discovery.with(testClass.getClassLoader());
    }

    private List<ClassPathEntry> with(ClassLoader loader) {
        addLoader(loader);
        return List.copyOf(entries.values());
    }

    private void addLoader(@Nullable ClassLoader loader) {
        if (loader == null || loader == ClassLoader.getPlatformClassLoader()) {
            return;
        }
        addLoader(loader.getParent());
        if (loader instanceof URLClassLoader urlLoader) {
            Arrays.stream(urlLoader.getURLs()).forEach(url -> addUrl(url.toString()));
        } else if (loader == ClassLoader.getSystemClassLoader()) {
            ModuleLayer.boot().configuration().modules().stream()
                    .flatMap(module -> module.reference().location().stream())
                    .map(URI::toString)
                    .sorted()
                    .forEach(this::addUrl);
            for (String element : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
                // An empty element stands for the working directory, but Surefire writes one that its JVM does not
                // have.
                if (!element.isEmpty() || seesWorkingDirectory(loader)) {
                    add(Path.of(element));
                }
            }
        } else {
            addRoots(loader);
        }
    }

    private static boolean seesWorkingDirectory(ClassLoader loader) {
        return loader.resources("")
                .map(URL::toString)
                .anyMatch(url -> url.startsWith("file:")
                        && toPath(url).equals(Path.of("").toAbsolutePath()));
    }

    private void addRoots(ClassLoader loader) {
        // A loader of an unknown kind shows its directories by their roots and its jars by their manifests.
        Stream.concat(loader.resources(""), loader.resources(JarFile.MANIFEST_NAME))
                .map(url -> url.toString().replaceFirst("^jar:(.*?)!/.*", "$1"))
                .filter(url -> !url.endsWith(JarFile.MANIFEST_NAME))
                .forEach(this::addUrl);
    }

    private void addUrl(String url) {
        if (url.startsWith("file:")) {
            add(toPath(url));
        }
    }

    private void add(Path location) {
        Path path = location.toAbsolutePath().normalize();
        if (entries.containsKey(path) || !Files.exists(path)) {
            return;
        }
        if (Files.isDirectory(path)) {
            entries.put(path, new DirectoryEntry(path));
            return;
        }
        JarFileEntry jar = new JarFileEntry(path);
        Manifest manifest;
        try {
            manifest = jar.manifest();
        } catch (UncheckedIOException notAJar) {
            // The JVM passes over such a file too; Maven puts POMs on a class path now and then.
            return;
        }
        entries.put(path, jar);
        String more = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
        if (more != null && !more.isBlank()) {
            for (String reference : more.trim().split("\\s+", -1)) {
                add(reference.startsWith("file:") ? toPath(reference) : path.resolveSibling(decode(reference)));
            }
        }
    }

    private static Path toPath(String fileUrl) {
        try {
            return Path.of(new URI(fileUrl));
        } catch (URISyntaxException | IllegalArgumentException unescaped) {
            return new File(decode(fileUrl.substring("file:".length()))).toPath();
        }
    }

    private static String decode(String reference) {
        try {
            return URLDecoder.decode(reference.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException literalPercent) {
            return reference;
        }
    }
}
