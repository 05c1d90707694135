package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.declarations.Types;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Knows which changes no application could have together, so that no trial is spent on them. */
final class Feasibility {
    private final Scenario scenario;
    private final Types types;
    private final Map<List<Change>, ClassPathChange> classPaths = new HashMap<>();
    private final Map<List<Object>, Boolean> answers = new HashMap<>();

    Feasibility(Scenario scenario) {
        this.scenario = scenario;
        this.types = new Types(scenario.testClass().getClassLoader());
    }

    /**
     * As a non-web application, if the trial takes away what the test's web type needs. Nothing if it is impossible.
     */
    Optional<Trial> of(Trial trial) {
        Trial possible = trial;
        Optional<WebType> ofTheTest = scenario.platform().webType();
        if (!trial.has(Change.Web.class) && ofTheTest.isPresent() && lacksClassesOf(ofTheTest.get(), trial)) {
            possible = new Trial(List.of(new Change.Web(WebType.NONE))).with(trial.changes());
        }
        for (Change change : possible.changes()) {
            if (!fits(change, possible)) {
                return Optional.empty();
            }
        }
        return Optional.of(possible);
    }

    private boolean fits(Change change, Trial trial) {
        if (change instanceof Change.Web web) {
            return !lacksClassesOf(web.type(), trial);
        }
        if (change instanceof Change.Bean bean) {
            return !lacks(bean.type(), trial);
        }
        if (change instanceof Change.Feature feature) {
            return !lacks(feature.annotationType(), trial) && allows(feature.webType(), trial);
        }
        return true;
    }

    /** A feature for no particular type of application fits any. */
    private boolean allows(WebType needed, Trial trial) {
        return needed == WebType.NONE
                || (trial.all(Change.Web.class).stream().allMatch(web -> web.type() == needed)
                        && !lacksClassesOf(needed, trial));
    }

    private boolean lacksClassesOf(WebType type, Trial trial) {
        return askClassPath(
                trial,
                type,
                changed -> type.missingClass(scenario.testClass(), changed).isPresent());
    }

    private boolean lacks(String type, Trial trial) {
        return askClassPath(
                trial,
                type,
                changed ->
                        classesNeededBy(type).stream().anyMatch(name -> changed.removes(name, scenario.testClass())));
    }

    /** Pairs ask the same question about the same absent jars again and again. */
    private boolean askClassPath(Trial trial, Object topic, Predicate<ClassPathChange> question) {
        List<Change> absences = trial.absences();
        return !absences.isEmpty()
                && answers.computeIfAbsent(List.of(absences, topic), key -> question.test(classPathWithout(absences)));
    }

    /**
     * Spring reads the methods of a bean's class and of its supertypes, and fails if one of them names an absent class.
     */
    private Set<String> classesNeededBy(String type) {
        Bytecode bytecode = Bytecode.of(scenario.testClass().getClassLoader());
        Set<String> needed = new HashSet<>();
        for (String supertype : types.withSupertypes(type)) {
            needed.add(supertype);
            for (MethodModel method : bytecode.classNamed(supertype).methods()) {
                if (!method.name().equals("<init>")) {
                    needed.add(method.member().type());
                    needed.addAll(method.member().parameterTypes());
                }
            }
        }
        return needed;
    }

    private ClassPathChange classPathWithout(List<Change> absences) {
        return classPaths.computeIfAbsent(
                absences, key -> Change.applyAll(absences, scenario).classPath());
    }
}
