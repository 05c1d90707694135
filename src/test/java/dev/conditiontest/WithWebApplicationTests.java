package dev.conditiontest;

import static dev.conditiontest.support.Audits.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import jakarta.servlet.ServletContext;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnNotWarDeployment;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWarDeployment;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.ServletContextAware;

@ConditionTest(WithWebApplicationTests.Deployment.class)
@WithWebApplication(war = false)
class WithWebApplicationTests {

    static class Aware implements ServletContextAware {
        ServletContext given;

        @Override
        public void setServletContext(ServletContext servletContext) {
            given = servletContext;
        }
    }

    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Deployment {
        @Bean
        @ConditionalOnWarDeployment
        Integer deployed() {
            return 1;
        }

        @Bean
        @ConditionalOnNotWarDeployment
        Aware embedded(ServletContext injected) {
            return new Aware();
        }

        @Bean
        @ConditionalOnBean(ServletContext.class)
        Long seesServletContext() {
            return 1L;
        }
    }

    /** As a real application with Tomcat, whose conditions run before its server exists. */
    @Test
    void conditionsSeeNoServletContextButBeansDo(AssertableWebApplicationContext context) {
        assertThat(context).doesNotHaveBean("deployed").doesNotHaveBean("seesServletContext");
        assertThat(context.getBean(Aware.class).given).isNotNull().isSameAs(context.getServletContext());
    }

    @Nested
    class Inner {
        @Test
        @WithApplication
        @WithClasspathExclusion(jars = "gson")
        void worksInAWholeApplicationUnderAnExclusion(AssertableWebApplicationContext context) {
            assertThat(context).hasBean("embedded").hasBean("dispatcherServlet").doesNotHaveBean("deployed");
        }
    }

    @Test
    @WithWebApplication
    void nearestWinsAndIsAWarByDefault(WebApplicationContextRunner runner) {
        runner.run(context -> assertThat(context).hasBean("deployed").doesNotHaveBean("embedded"));
    }

    @AutoConfiguration(after = Deployment.class)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Needy {
        @Bean
        String needy(Aware aware) {
            return "";
        }
    }

    @Test
    @ConditionTest(Needy.class)
    void auditTriesTheOtherDeployment(ConditionAudit audit) {
        assertFinds(
                audit.kinds(Finding.Kind.WEB_TYPE),
                Finding.Kind.WEB_TYPE,
                "Needy#needy",
                "A WAR deployment fails to start",
                "@WithWebApplication(war = true)");
    }

    @Test
    @WithWebApplication
    @WithClasspathExclusion(dependencies = "spring-test")
    void aServletApplicationNeedsNoSpringTest(AssertableWebApplicationContext context) {
        assertThat(context).hasBean("servletContext");
        assertThat(ClassUtils.isPresent("org.springframework.mock.web.MockServletContext", context.getClassLoader()))
                .isFalse();
    }
}
