import java.util.List;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;

/** Starts each named auto-configuration as an application would, and prints what came of it. */
@Import(RealApplication.OnlyOne.class)
public class RealApplication {
    static String candidate;

    public static void main(String[] names) {
        for (String name : names) {
            System.out.println(name.substring(name.lastIndexOf('.') + 1) + "\t" + start(name));
        }
    }

    public static String start(String name) {
        candidate = name;
        var application = new SpringApplicationBuilder(RealApplication.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties("logging.level.root=off");
        try (var context = application.run()) {
            return context.containsBean("result") ? "result=" + context.getBean("result") : "no result";
        } catch (RuntimeException | LinkageError failure) {
            return "fails";
        }
    }

    static class OnlyOne extends AutoConfigurationImportSelector {
        @Override
        protected List<String> getCandidateConfigurations(
                AnnotationMetadata metadata, AnnotationAttributes attributes) {
            return List.of(candidate);
        }

        @Override
        protected AnnotationAttributes getAttributes(AnnotationMetadata metadata) {
            var attributes = new AnnotationAttributes();
            attributes.put("exclude", new String[0]);
            attributes.put("excludeName", new String[0]);
            return attributes;
        }
    }
}
