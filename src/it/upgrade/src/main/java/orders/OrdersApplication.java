package orders;

import java.time.Clock;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** An application with one bean of its own. */
@SpringBootApplication
public class OrdersApplication {

    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }
}
