package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.support.AbstractApplicationContext;

/** Notes the beans that are created before all post-processors are in place, and who was asking. */
public final class EarlyCreations implements BeanPostProcessor {

    private final ConfigurableListableBeanFactory beanFactory;
    private final List<Wiring.EarlyBean> beans = new ArrayList<>();

    public EarlyCreations(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    public List<Wiring.EarlyBean> beans() {
        return List.copyOf(beans);
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        // A context sets its message source up straight after its post-processors.
        if (!beanFactory.containsSingleton(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME)
                && !(bean instanceof BeanPostProcessor)
                && !(bean instanceof BeanFactoryPostProcessor)
                && beanFactory.containsBeanDefinition(name)
                && beanFactory.getBeanDefinition(name).getRole() != BeanDefinition.ROLE_INFRASTRUCTURE) {
            List<String> inCreation = Arrays.stream(beanFactory.getBeanDefinitionNames())
                    .filter(other ->
                            !other.equals(name) && beanFactory.isCurrentlyInCreation(other) && isPostProcessor(other))
                    .toList();
            beans.add(new Wiring.EarlyBean(
                    name,
                    inCreation,
                    StackWalker.getInstance()
                            .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                                    .takeWhile(caller -> !caller.endsWith(".PostProcessorRegistrationDelegate"))
                                    .distinct()
                                    .toList())));
        }
        return bean;
    }

    private boolean isPostProcessor(String name) {
        Class<?> type = beanFactory.getType(name, false);
        return type != null
                && (BeanPostProcessor.class.isAssignableFrom(type)
                        || BeanFactoryPostProcessor.class.isAssignableFrom(type));
    }
}
