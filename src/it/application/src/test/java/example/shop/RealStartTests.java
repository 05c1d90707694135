package example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.UnsatisfiedDependencyException;
import org.springframework.boot.SpringApplication;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** What a real application does with the changes that the audit tries. */
class RealStartTests {

    static List<String> faults() {
        return ShopAuditTests.FAULTS;
    }

    @ParameterizedTest
    @MethodSource("faults")
    void eachFindingCrashesTheBeanThatItNames(String id) {
        String[] parts = id.split(" ", 3);
        String bean = StringUtils.uncapitalize(ClassUtils.getShortName(parts[1]));

        assertThatThrownBy(() -> start(parts[2]))
                .isInstanceOfSatisfying(
                        UnsatisfiedDependencyException.class,
                        failure -> assertThat(failure.getBeanName()).isEqualTo(bean));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "with the profile dev",
                "with the profile samples",
                "with shop.history=true",
                "with shop.history=true, with the profile samples"
            })
    void whatTheAuditPassesStarts(String changes) {
        assertThatNoException().isThrownBy(() -> start(changes));
    }

    private static void start(String changes) {
        List<String> arguments = new ArrayList<>(List.of(
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=off",
                "--spring.datasource.url=jdbc:h2:mem:real",
                "--DB_PASSWORD=",
                "--CARD_API_KEY=none"));
        for (String change : changes.split(", ", -1)) {
            arguments.add(change.replace("with the profile ", "--spring.profiles.active=")
                    .replace("with ", "--"));
        }
        SpringApplication.run(ShopApplication.class, arguments.toArray(String[]::new))
                .close();
    }
}
