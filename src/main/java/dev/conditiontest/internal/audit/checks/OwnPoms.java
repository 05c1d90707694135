package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the dependencies that a POM itself declares. What it inherits, or has in a profile, is not seen. */
final class OwnPoms {

    private OwnPoms() {}

    /** The artifacts that an application need not have. */
    static List<String> optionalArtifacts(Path pom) {
        return dependencies(pom)
                .filter(dependency -> text(dependency, "scope").equals("provided")
                        || (text(dependency, "optional").equals("true")
                                && !text(dependency, "scope").equals("test")))
                .map(dependency -> text(dependency, "artifactId"))
                .toList();
    }

    /** Whether the POM beside the jar brings the other jar with it, directly or through further jars. */
    static boolean requires(ClassPathEntry jar, ClassPathEntry other, ClassPath classPath) {
        Set<ClassPathEntry> seen = new HashSet<>();
        Deque<ClassPathEntry> waiting = new ArrayDeque<>(List.of(jar));
        while (!waiting.isEmpty()) {
            ClassPathEntry next = waiting.remove();
            if (next.isJar()) {
                dependencies(next.path().resolveSibling(next.name().replaceFirst("\\.jar$", ".pom")))
                        .filter(dependency -> !text(dependency, "optional").equals("true")
                                && text(dependency, "scope").matches("|compile|runtime"))
                        .flatMap(dependency -> classPath.jars(text(dependency, "artifactId")).stream())
                        .filter(seen::add)
                        .forEach(waiting::add);
            }
        }
        return seen.contains(other);
    }

    private static Stream<Element> dependencies(Path pom) {
        if (!Files.isRegularFile(pom)) {
            return Stream.empty();
        }
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return children(builder.parse(pom.toFile()).getDocumentElement(), "dependencies")
                    .flatMap(list -> children(list, "dependency"));
        } catch (IOException | SAXException | ParserConfigurationException unreadable) {
            return Stream.empty();
        }
    }

    private static Stream<Element> children(Element parent, String name) {
        NodeList nodes = parent.getChildNodes();
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(node -> node.getNodeName().equals(name))
                .map(Element.class::cast);
    }

    private static String text(Element parent, String name) {
        return children(parent, name)
                .map(child -> child.getTextContent().strip())
                .findFirst()
                .orElse("");
    }
}
