package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.properties.PropertyCatalog;
import dev.conditiontest.internal.properties.PropertyUsages;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.function.Predicate;

/** The properties that an auto-configuration and the classes below it bind. */
record StarterProperties(PropertyCatalog catalog, PropertyDriver driver) {

    static StarterProperties of(SubjectNode root, ClassLoader loader) {
        Bytecode bytecode = Bytecode.of(loader);
        String place = placeOf(root.className(), loader);
        Predicate<String> isOwn =
                name -> !Jdk.ownsPackageOf(name) && placeOf(name, loader).equals(place);
        List<String> configurations =
                root.flatten().stream().map(SubjectNode::className).distinct().toList();
        PropertyCatalog catalog = new PropertyCatalog(loader, configurations, isOwn, List.of());
        PropertyUsages usages = new PropertyUsages(bytecode, bytecode.referencedFrom(configurations, isOwn), catalog);
        return new StarterProperties(catalog, new PropertyDriver(catalog, usages, new Types(loader)));
    }

    /** The jar or the directory that holds the class. */
    static String placeOf(String className, ClassLoader loader) {
        String file = Names.classFile(className);
        return String.valueOf(loader.getResource(file)).replace(file, "");
    }
}
