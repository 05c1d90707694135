package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;

/** Finds a file that an annotation names: at the root of the class path, beside the test, or on disk. */
public final class FileLookup {

    private FileLookup() {}

    /** Gives the location, with its prefix. */
    public static String locate(
            String path, String basePackage, String source, Class<?> testClass, ClassLoader loader) {
        List<String> places = path.matches("[a-z]{2,}:.*")
                ? List.of(path)
                : List.of(
                        "classpath:" + path, "classpath:" + basePackage.replace('.', '/') + "/" + path, "file:" + path);
        if (!places.get(0).matches("(classpath|file):.*")) {
            throw new InvalidTestException(
                    source, "the file " + Names.quoted(path) + " is neither on the class path nor on disk.");
        }
        ResourceLoader resources = new DefaultResourceLoader(loader);
        return places.stream()
                .filter(place -> resources.getResource(place).isReadable())
                .findFirst()
                .orElseThrow(() -> new InvalidTestException(
                        source,
                        "there is no file " + Names.quoted(path) + "." + nearFiles(path, basePackage, testClass)));
    }

    private static String nearFiles(String path, String basePackage, Class<?> testClass) {
        String beside = basePackage.replace('.', '/') + "/";
        return NearNames.suggestion(
                path.replaceFirst("^classpath:/*", ""),
                ClassPath.of(testClass).entries().stream()
                        .filter(entry -> !entry.isJar())
                        .flatMap(entry -> entry.resources().stream())
                        .filter(name -> !name.endsWith(".class"))
                        .flatMap(name -> name.startsWith(beside)
                                ? Stream.of(name, name.substring(beside.length()))
                                : Stream.of(name))
                        .toList());
    }
}
