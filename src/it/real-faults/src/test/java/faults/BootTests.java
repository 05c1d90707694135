package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.autoconfigure.availability.ApplicationAvailabilityAutoConfiguration;
import org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration;
import org.springframework.boot.autoconfigure.context.LifecycleAutoConfiguration;
import org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration;
import org.springframework.boot.autoconfigure.http.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.autoconfigure.http.client.HttpClientAutoConfiguration;
import org.springframework.boot.autoconfigure.http.codec.CodecsAutoConfiguration;
import org.springframework.boot.autoconfigure.jackson.JacksonAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.JdbcClientAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.JdbcTemplateAutoConfiguration;
import org.springframework.boot.autoconfigure.jmx.JmxAutoConfiguration;
import org.springframework.boot.autoconfigure.mustache.MustacheAutoConfiguration;
import org.springframework.boot.autoconfigure.ssl.SslAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration;
import org.springframework.boot.autoconfigure.thymeleaf.ThymeleafAutoConfiguration;
import org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration;
import org.springframework.boot.autoconfigure.validation.ValidationAutoConfiguration;
import org.springframework.boot.autoconfigure.web.client.RestClientAutoConfiguration;
import org.springframework.boot.autoconfigure.web.client.RestTemplateAutoConfiguration;
import org.springframework.boot.autoconfigure.web.reactive.WebFluxAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.HttpEncodingAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.MultipartAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.error.ErrorMvcAutoConfiguration;
import org.springframework.cache.annotation.EnableCaching;

/** Boot's own auto-configurations, where every finding must be true. The only database is an in-memory H2. */
class BootTests {

    @Test
    @ConditionTest(AopAutoConfiguration.class)
    void aop(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(ApplicationAvailabilityAutoConfiguration.class)
    void applicationAvailability(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(CacheAutoConfiguration.class)
    @WithConfiguration(Caching.class)
    void cache(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(CodecsAutoConfiguration.class)
    @WithAutoConfiguration(JacksonAutoConfiguration.class)
    void codecs(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(DataSourceAutoConfiguration.class)
    void dataSource(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(DataSourceTransactionManagerAutoConfiguration.class)
    @WithAutoConfiguration(DataSourceAutoConfiguration.class)
    void dataSourceTransactionManager(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(DispatcherServletAutoConfiguration.class)
    @WithAutoConfiguration(MultipartAutoConfiguration.class)
    @WithWebApplication
    void dispatcherServlet(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(ErrorMvcAutoConfiguration.class)
    @WithAutoConfiguration({DispatcherServletAutoConfiguration.class, WebMvcAutoConfiguration.class})
    @WithWebApplication
    void errorMvc(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(GsonAutoConfiguration.class)
    void gson(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(HttpEncodingAutoConfiguration.class)
    @WithWebApplication
    void httpEncoding(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(HttpMessageConvertersAutoConfiguration.class)
    @WithAutoConfiguration({JacksonAutoConfiguration.class, GsonAutoConfiguration.class})
    void httpMessageConverters(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(JacksonAutoConfiguration.class)
    void jackson(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(JdbcClientAutoConfiguration.class)
    @WithAutoConfiguration({DataSourceAutoConfiguration.class, JdbcTemplateAutoConfiguration.class})
    void jdbcClient(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(JdbcTemplateAutoConfiguration.class)
    @WithAutoConfiguration(DataSourceAutoConfiguration.class)
    void jdbcTemplate(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(JmxAutoConfiguration.class)
    void jmx(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(LifecycleAutoConfiguration.class)
    void lifecycle(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(MessageSourceAutoConfiguration.class)
    void messageSource(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(MultipartAutoConfiguration.class)
    @WithWebApplication
    void multipart(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(MustacheAutoConfiguration.class)
    @WithWebApplication
    void mustache(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(RestClientAutoConfiguration.class)
    @WithAutoConfiguration({
        HttpMessageConvertersAutoConfiguration.class,
        SslAutoConfiguration.class,
        HttpClientAutoConfiguration.class
    })
    void restClient(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(RestTemplateAutoConfiguration.class)
    @WithAutoConfiguration({HttpMessageConvertersAutoConfiguration.class, HttpClientAutoConfiguration.class})
    void restTemplate(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(SslAutoConfiguration.class)
    void ssl(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(TaskExecutionAutoConfiguration.class)
    void taskExecution(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(TaskSchedulingAutoConfiguration.class)
    void taskScheduling(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(ThymeleafAutoConfiguration.class)
    @WithAutoConfiguration(WebMvcAutoConfiguration.class)
    @WithWebApplication
    void thymeleaf(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(TransactionAutoConfiguration.class)
    @WithAutoConfiguration({DataSourceAutoConfiguration.class, DataSourceTransactionManagerAutoConfiguration.class})
    void transaction(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(ValidationAutoConfiguration.class)
    void validation(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(WebFluxAutoConfiguration.class)
    @WithAutoConfiguration({CodecsAutoConfiguration.class, ValidationAutoConfiguration.class})
    @WithWebApplication(WebApplicationType.REACTIVE)
    void webFlux(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @Test
    @ConditionTest(WebMvcAutoConfiguration.class)
    @WithAutoConfiguration({
        DispatcherServletAutoConfiguration.class,
        HttpMessageConvertersAutoConfiguration.class,
        TaskExecutionAutoConfiguration.class,
        ValidationAutoConfiguration.class
    })
    @WithWebApplication
    void webMvc(ConditionAudit audit, TestInfo test) {
        RealCheck.confirmAll(audit.findings(), test);
    }

    @EnableCaching
    static class Caching {}
}
