package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.io.ClassPathResource;

/** Finds where a whole application would get what a test's part of one lacks. Nothing is run to find out. */
final class UnlistedSources {

    private static final List<String> APPLICATION_FILES = Stream.of("", "config/")
            .flatMap(folder ->
                    Stream.of("properties", "yaml", "yml").map(extension -> folder + "application." + extension))
            .toList();

    private final ClassLoader loader;
    private final List<String> listed;
    private final WebApplicationType webType;
    private final Declarations declarations;
    private final Types types;

    UnlistedSources(ClassLoader loader, List<String> listed, WebApplicationType webType) {
        this.loader = loader;
        this.listed = listed;
        this.webType = webType;
        this.declarations = MetadataCache.of(loader).declarations();
        this.types = new Types(loader);
    }

    Optional<String> ofBean(String typeOrName) {
        // Half of Boot defines a String or an Object, and none of them is meant.
        if (typeOrName.matches("java\\.lang\\.\\w+")) {
            return Optional.empty();
        }
        return ImportCandidates.load(AutoConfiguration.class, loader).getCandidates().stream()
                .filter(name -> !listed.contains(name) && defines(name, typeOrName, new HashSet<>()))
                .findFirst()
                .map(name -> "An application may get the bean from " + name
                        + ", which this test does not list. Add @WithAutoConfiguration(" + Names.withoutPackage(name)
                        + ".class), or @WithApplication.")
                .or(() -> inFactories(
                        "bean",
                        code -> code.strings().contains(typeOrName)
                                || Stream.concat(
                                                code.methods().stream()
                                                        .flatMap(method -> method.instantiated().stream()),
                                                code.classLiterals().stream())
                                        .anyMatch(type -> types.isSubtype(type, typeOrName))));
    }

    Optional<String> ofSetting(String key) {
        return APPLICATION_FILES.stream()
                .filter(file -> sets(file, key))
                .findFirst()
                .map(file -> "An application gets " + key + " from " + file
                        + ", which this test does not read. Add @WithApplication, or @WithProperty(files = "
                        + Names.quoted(file) + ").")
                .or(() -> inFactories(
                        key,
                        code -> code.strings().stream()
                                .anyMatch(text -> Names.uniformKey(text).equals(Names.uniformKey(key))
                                        || (text.endsWith(".") && text.length() > 1 && key.startsWith(text))
                                        || sets(text.replaceFirst("^classpath\\*?:/*|^/", ""), key))));
    }

    private Optional<String> inFactories(String what, Predicate<ClassModel> mentions) {
        return Factories.read(loader).stream()
                .filter(factory -> factory.runsAtStartUp()
                        && !factory.className().startsWith("org.springframework.boot.")
                        && mentions.test(Bytecode.of(loader).classNamed(factory.className())))
                .findFirst()
                .map(factory -> "An application may get " + (what.equals("bean") ? "the bean" : what) + " from "
                        + factory.className() + " in " + Factories.FILE
                        + ", which only a SpringApplication runs. Add @WithApplication.");
    }

    private boolean sets(String resource, String key) {
        if (!resource.matches("[\\w./-]+\\.(properties|ya?ml)") || loader.getResource(resource) == null) {
            return false;
        }
        try {
            PropertySourceLoader format = resource.endsWith(".properties")
                    ? new PropertiesPropertySourceLoader()
                    : new YamlPropertySourceLoader();
            return format.load(resource, new ClassPathResource(resource, loader)).stream()
                    .flatMap(document -> Arrays.stream(((EnumerablePropertySource<?>) document).getPropertyNames()))
                    .anyMatch(name -> Names.uniformKey(name).equals(Names.uniformKey(key)));
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    private boolean defines(String className, String wanted, Set<String> visited) {
        return visited.add(className)
                && declarations
                        .of(className)
                        .filter(type -> type.conditions().stream().allMatch(this::mayMatch))
                        .filter(type -> type.propertiesTypes().contains(wanted)
                                || type.methods().stream()
                                        .anyMatch(method -> (method.name().equals(wanted)
                                                        || types.isSubtype(method.returnType(), wanted))
                                                && method.conditions().stream().allMatch(this::mayMatch))
                                || type.classes().stream()
                                        .anyMatch(member ->
                                                types.isSubtype(member, wanted) || defines(member, wanted, visited)))
                        .isPresent();
    }

    /** As far as can be told without a context, and with no property set. */
    private boolean mayMatch(Declaration declaration) {
        if (declaration.is("ConditionalOnWebApplication")) {
            return webType != WebApplicationType.NONE
                    && List.of("ANY", webType.name()).contains(declaration.value("type"));
        }
        if (declaration.is("ConditionalOnNotWebApplication")) {
            return webType == WebApplicationType.NONE;
        }
        if (declaration.isOnProperty()) {
            return declaration.value("matchIfMissing").equals("true");
        }
        return !declaration.isOnClass()
                || declaration.values("value", "name").stream()
                        .allMatch(name -> (loader.getResource(Names.classFile(name)) != null)
                                == declaration.is("ConditionalOnClass"));
    }
}
