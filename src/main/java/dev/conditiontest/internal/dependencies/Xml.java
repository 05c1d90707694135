package dev.conditiontest.internal.dependencies;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a POM or of Maven's settings. */
record Xml(Element element) {

    /** Nothing for text that is no XML. No entity or DTD outside the text is ever read. */
    static Optional<Xml> parse(byte[] text) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return Optional.of(new Xml(builder.parse(new ByteArrayInputStream(withoutHtmlEntities(text)))
                    .getDocumentElement()));
        } catch (IOException | SAXException | ParserConfigurationException unreadable) {
            return Optional.empty();
        }
    }

    static Optional<Xml> read(Path file) {
        try {
            return Files.isRegularFile(file) ? parse(Files.readAllBytes(file)) : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** The elements at the end of a path of names. */
    List<Xml> all(String... path) {
        List<Xml> level = List.of(this);
        for (String name : path) {
            level = level.stream()
                    .flatMap(parent -> parent.children().stream())
                    .filter(child -> child.name().equals(name))
                    .toList();
        }
        return level;
    }

    List<Xml> children() {
        List<Xml> children = new ArrayList<>();
        for (org.w3c.dom.Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(new Xml(child));
            }
        }
        return children;
    }

    String name() {
        return element.getNodeName();
    }

    /** Empty if there is no such element. */
    String text(String... path) {
        return all(path).stream()
                .findFirst()
                .map(found -> found.element.getTextContent().strip())
                .orElse("");
    }

    /** Maven's parser knows HTML's entities, which some POMs have in their developers' names. */
    private static byte[] withoutHtmlEntities(byte[] text) {
        return new String(text, StandardCharsets.ISO_8859_1)
                .replaceAll("&(?!(?:amp|lt|gt|quot|apos);)[a-zA-Z]+;", "?")
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
