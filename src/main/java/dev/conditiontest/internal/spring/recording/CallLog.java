package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.MethodMetadata;

/** The calls of one bean factory's conditions in their order, and the order in which its beans were defined. */
public final class CallLog {

    private static final String PROFILE_CONDITION = "org.springframework.context.annotation.ProfileCondition";

    private final ConfigurableListableBeanFactory beanFactory;
    private final List<Call> calls = new ArrayList<>();
    private final Deque<List<Call>> openCalls = new ArrayDeque<>();
    private final Map<String, Integer> definitionOrder = new HashMap<>();
    private final Map<Long, String> owners = new HashMap<>();
    private final Set<BeanDefinition> claimed = Collections.newSetFromMap(new IdentityHashMap<>());
    private BootReport bootReport = BootReport.NONE;
    private long pass;
    private Phase phase = Phase.REGISTER_BEAN;
    private @Nullable MethodMetadata matchedMethod;

    CallLog(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    public List<Call> calls() {
        return calls;
    }

    /** It is kept here because a context that fails or closes forgets it. */
    public BootReport bootReport() {
        if (bootReport.report() == null) {
            bootReport = BootReport.of(beanFactory);
        }
        return bootReport;
    }

    /** The class for which Spring made that pass over a bean method, if the method then defined its bean. */
    public Optional<String> ownerOf(long methodPass) {
        endPass();
        return Optional.ofNullable(owners.get(methodPass));
    }

    public boolean wasDefinedBefore(String beanName, Call call) {
        return definitionOrder.getOrDefault(beanName, Integer.MAX_VALUE) < call.definitions();
    }

    long pass() {
        return pass;
    }

    /** Spring is about to call the conditions of one subject. */
    void beginPass(long number, Phase phaseOfPass, AnnotatedTypeMetadata subject) {
        endPass();
        pass = number;
        phase = phaseOfPass;
        matchedMethod = subject instanceof MethodMetadata method ? method : null;
    }

    /** Makes the call and notes it, with the properties that it read. */
    ConditionOutcome observe(
            String conditionClass,
            Environment environment,
            AnnotatedTypeMetadata metadata,
            Supplier<ConditionOutcome> call,
            Supplier<List<ReadProperty>> properties) {
        if (conditionClass.endsWith(".OnBeanCondition")) {
            noteDefinitions(beanFactory.getBeanDefinitionNames());
        }
        openCalls.push(new ArrayList<>());
        Outcome outcome = Outcome.THREW;
        String message = "";
        List<String> profiles = List.of();
        try {
            ConditionOutcome result = call.get();
            outcome = result.isMatch() ? Outcome.MATCHED : Outcome.DID_NOT_MATCH;
            message = requireNonNullElse(result.getMessage(), "");
            if (conditionClass.equals(PROFILE_CONDITION)) {
                String[] active = environment.getActiveProfiles();
                message = active.length == 0 ? "no profile is active" : "active profiles: " + String.join(", ", active);
                profiles = List.of(active.length == 0 ? environment.getDefaultProfiles() : active);
            }
            return result;
        } catch (RuntimeException | Error thrown) {
            message = Causes.describe(Causes.root(thrown));
            throw thrown;
        } finally {
            List<Call> members = List.copyOf(openCalls.pop());
            (openCalls.isEmpty() ? calls : openCalls.element())
                    .add(new Call(
                            Call.sourceOf(metadata),
                            conditionClass,
                            phase,
                            outcome,
                            message,
                            conditionClass.equals(PROFILE_CONDITION) ? List.of() : properties.get(),
                            profiles,
                            pass,
                            definitionOrder.size(),
                            members));
            if (openCalls.isEmpty() && outcome != Outcome.MATCHED) {
                matchedMethod = null;
            }
            bootReport();
        }
    }

    /** A method's metadata names only the class that declares it, but the definition that follows names its owner. */
    void endPass() {
        MethodMetadata method = matchedMethod;
        matchedMethod = null;
        if (method != null && !claim(method.getMethodName(), method)) {
            MergedAnnotation<Bean> bean = method.getAnnotations().get(Bean.class);
            if (bean.isPresent() && bean.getStringArray("name").length > 0) {
                claim(bean.getStringArray("name")[0], method);
            }
        }
    }

    private boolean claim(String beanName, MethodMetadata method) {
        BeanDefinition found =
                beanFactory.containsBeanDefinition(beanName) ? beanFactory.getBeanDefinition(beanName) : null;
        if (found != null
                && requireNonNullElse(found.getOriginatingBeanDefinition(), found)
                        instanceof AnnotatedBeanDefinition definition
                && method.equals(definition.getFactoryMethodMetadata())
                && claimed.add(definition)) {
            owners.put(pass, definition.getMetadata().getClassName());
            return true;
        }
        return false;
    }

    /** New definitions stand at the end, so only the tail needs to be looked at. */
    private void noteDefinitions(String[] names) {
        int firstNew = names.length;
        while (firstNew > 0 && !definitionOrder.containsKey(names[firstNew - 1])) {
            firstNew--;
        }
        for (int i = firstNew; i < names.length; i++) {
            definitionOrder.put(names[i], definitionOrder.size());
        }
    }
}
