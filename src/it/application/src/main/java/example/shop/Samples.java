package example.shop;

import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** Fault 5: the group demo has this together with dev, which lacks the archive. */
@Component
@Profile("samples")
class Samples {
    Samples(Archive archive) {}
}
