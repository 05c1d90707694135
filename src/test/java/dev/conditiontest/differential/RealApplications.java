package dev.conditiontest.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.support.Journal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** Starts a real application for generated tests, and compares one of our contexts with it. */
public final class RealApplications {

    private static final Pattern GENERATED_BEAN =
            Pattern.compile("bean\\d+|own|added|of.*|user\\d.*|random\\.(Auto|User|Parts).*");

    private RealApplications() {}

    /** The application class scans for the user's classes, and enables every auto-configuration on the class path. */
    public static void compare(
            AssertableApplicationContext ours,
            Class<?> application,
            Class<?> ownBean,
            Class<?> addedBean,
            String profile,
            String... arguments) {
        ConditionReport report = ConditionReport.of(ours);
        SpringApplicationBuilder builder = new SpringApplicationBuilder(application)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .profiles(profile)
                .properties("logging.level.root=off")
                .initializers((GenericApplicationContext context) -> {
                    context.registerBean("own", ownBean);
                    context.registerBean("added", addedBean);
                });
        try (ConfigurableApplicationContext real = builder.run(arguments)) {
            Journal.note("started");
            assertThat(report).hasStarted();
            assertThat(generatedBeans(ours)).containsExactlyInAnyOrderElementsOf(generatedBeans(real));
            assertThat(wrappedBeans(ours)).containsExactlyInAnyOrderElementsOf(wrappedBeans(real));
            assertThat(ours.getEnvironment().getActiveProfiles())
                    .containsExactlyInAnyOrder(real.getEnvironment().getActiveProfiles());
            assertThat(report.subjects().stream()
                            .filter(subject ->
                                    subject.isActive() && !subject.className().contains("Registrar"))
                            .map(subject -> subject.className()
                                    + subject.methodName()
                                            .map(name -> "#" + name)
                                            .orElse("")))
                    .containsExactlyInAnyOrderElementsOf(definers(real));
            assertThat(report.subjects())
                    .allSatisfy(subject -> assertThat(subject.outcome())
                            .isIn(
                                    subject.isActive()
                                            ? List.of(Outcome.MATCHED, Outcome.UNCHECKED)
                                            : List.of(Outcome.DID_NOT_MATCH, Outcome.NOT_EVALUATED)));
        } catch (BeansException failure) {
            Journal.note("failed");
            assertThat(report).failure().rootCause().isInstanceOf(BeansException.class);
        }
    }

    private static List<String> generatedBeans(ApplicationContext context) {
        return Stream.of(context.getBeanDefinitionNames())
                .filter(GENERATED_BEAN.asMatchPredicate())
                .toList();
    }

    private static List<String> definers(ConfigurableApplicationContext real) {
        return generatedBeans(real).stream()
                .filter(name -> !name.matches("own|added"))
                .map(real.getBeanFactory()::getBeanDefinition)
                .flatMap(definition ->
                        definition instanceof AnnotatedBeanDefinition annotated ? Stream.of(annotated) : Stream.empty())
                .map(definition -> definition.getMetadata().getClassName()
                        + (definition.getFactoryMethodMetadata() == null
                                ? ""
                                : "#" + definition.getFactoryMethodMetadata().getMethodName()))
                .toList();
    }

    private static List<String> wrappedBeans(ApplicationContext context) {
        return generatedBeans(context).stream()
                .filter(name -> context.getBean(name).getClass().getName().contains("$Wrapped"))
                .toList();
    }
}
